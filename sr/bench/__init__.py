"""One run, and the folder that keeps it."""
