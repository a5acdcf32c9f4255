"""Figures of the cyclic drives."""
