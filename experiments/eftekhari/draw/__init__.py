"""How each item is shown."""
