"""Reading an operator's procedure from YAML or a table."""
