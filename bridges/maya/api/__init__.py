"""Small helpers over Maya's own interfaces: plugs, units, paths and MEL."""
