"""Disc cams: synthesis from a motion program, and analysis of a given outline."""
