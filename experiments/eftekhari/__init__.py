"""Eftekhari, Bendory and Tang."""
