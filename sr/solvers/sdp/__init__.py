"""Candès and Fernandez-Granda: total-variation minimisation over the continuum."""
