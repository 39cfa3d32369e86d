"""The pages for signing in, and for looking after devices and tokens."""
