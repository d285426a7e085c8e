"""Morgenshtern and Candès: the least ℓ1 misfit of a nonnegative signal on a fine grid."""
