"""Pictures of a line, drawn on the server as SVG for screens and for print."""
