"""Figures of the gear sheet."""
