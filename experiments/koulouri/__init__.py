"""Koulouri, Heins and Burger."""
