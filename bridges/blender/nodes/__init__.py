"""Which objects, instances and bones become nodes, and the cameras and lights that they hold."""
