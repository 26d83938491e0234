"""Frames, actions and whatever else changes with time."""
