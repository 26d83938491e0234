"""The export from the menu, and its dialog."""
