"""Reads shaders and their images."""
