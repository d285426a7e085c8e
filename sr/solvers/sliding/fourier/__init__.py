"""The search in Fourier coefficients themselves, where all sources are fitted together."""
