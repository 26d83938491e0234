"""What every bridge needs to read a scene: its frames, selection, probes and user data."""
