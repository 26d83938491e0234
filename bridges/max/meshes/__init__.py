"""Meshes, their skins, and the probes that check them."""
