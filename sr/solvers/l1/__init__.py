"""Candès and Fernandez-Granda: ℓ1 minimisation on a fine grid."""
