"""The pages on which an administrator sets up lines and staff."""
