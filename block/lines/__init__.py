"""Lines as files: reading them, and the ones that the demo ships."""
