"""Martínez and Martínez: a superposition of virtual point sources of equal intensity."""
