"""The platform's phone."""
