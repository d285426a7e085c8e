"""Readers and writers of images and tables."""
