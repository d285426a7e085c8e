"""Eftekhari, Bendory and Tang: any nonnegative measure that fits the data."""
