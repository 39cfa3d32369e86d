"""The record: the one write path, the log that it appends to, and what follows from the log."""
