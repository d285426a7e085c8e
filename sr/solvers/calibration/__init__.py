"""The instrument's response from isolated lines or beads: SUPPOSe, Appendix A."""
