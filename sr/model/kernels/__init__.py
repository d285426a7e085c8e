"""Blur kernels, each with its derivatives."""
