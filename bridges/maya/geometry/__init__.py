"""The parts of a mesh, which `mesh` puts together."""
