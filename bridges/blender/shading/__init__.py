"""Materials, their images, and the UV maps that those use."""
