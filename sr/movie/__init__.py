"""A movie's frames on the machinery of sweeps: in parallel, with progress, and resumable."""
