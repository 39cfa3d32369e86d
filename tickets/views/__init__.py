"""The pages that list, print and wait for forms."""
