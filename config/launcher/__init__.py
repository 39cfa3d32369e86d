"""Starts, watches and stops the processes of one installation."""


class LaunchFailed(Exception):
    """The stack cannot start. The message is for the person who tried to start it."""
