"""The scene's nodes: what they are, and how they move."""
