"""What pages and routes share: the frame, the track diagram, the sockets and health."""
