"""What lets an export check itself: probes, and what the scene shows that POD cannot follow."""
