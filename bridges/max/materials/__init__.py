"""Materials and their maps."""
