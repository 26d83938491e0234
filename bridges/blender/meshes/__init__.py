"""Meshes and their skins."""
