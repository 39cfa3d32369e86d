"""Pushing records to programs and pictures to pages. Push is a hint: the log is the record."""
