"""Calls into 3ds Max, and arrays out of it."""
