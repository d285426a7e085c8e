"""The papers' figures and tables, and the numbers that they print. See docs/reproducing.md."""
