"""Practice on a copy of a line, among simulated colleagues."""
