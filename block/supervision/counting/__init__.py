"""The third barrier: a count of the log that shares no code with the rules, and what it finds."""
