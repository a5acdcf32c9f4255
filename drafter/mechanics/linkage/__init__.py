"""Planar linkages: structure, motion, plans and forces."""
