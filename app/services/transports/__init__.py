"""A transport, from the scene to the handover."""
