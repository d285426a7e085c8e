"""Koulouri, Heins and Burger: ℓ1 minimisation on a mesh that refines itself."""
