"""Scenarios: reading them, playing them through the write path, and telling how it went."""
