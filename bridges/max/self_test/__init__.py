"""PVRGeoPOD_SelfTest."""
