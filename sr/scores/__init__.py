"""Yardsticks: transport distances, matching and noise amplification."""
