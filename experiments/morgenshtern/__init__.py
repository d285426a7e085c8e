"""Morgenshtern and Candès."""
