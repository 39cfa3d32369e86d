"""Reading a working afterwards. Nothing here writes to the log."""
