"""Telling screens what has happened. Push is a hint: the log is where they catch up."""
