"""Martínez and Martínez."""
