"""The command line. Each command loads its own dependencies, so that help and errors are quick."""

from sr.cli.dispatch import main

__all__ = ["main"]
