"""From names and overrides to solvers and scenarios. The only part that knows Hydra."""
