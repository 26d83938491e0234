"""The user's callbacks."""
