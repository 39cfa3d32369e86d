"""Putting the record into words, in the active language. Everything here returns plain text."""
