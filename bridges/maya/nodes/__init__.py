"""Finds and chooses the nodes, and reads cameras and lights."""
