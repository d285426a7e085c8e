"""The standard benchmark: every solver on every scenario, and four curves."""
