"""Turning any form into a PDF, at once or through the worker."""
