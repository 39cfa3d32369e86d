"""Keeping an installation in service: metrics, the log of commands, backup and restore."""
