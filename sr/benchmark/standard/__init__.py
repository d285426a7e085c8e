"""The standard benchmark: its tracks, how entrants are run on them, and the stored results."""
