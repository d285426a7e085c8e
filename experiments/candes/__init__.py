"""Candès and Fernandez-Granda."""
