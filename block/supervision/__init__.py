"""Watching a line between commands, and acting on what is found through the write path."""
