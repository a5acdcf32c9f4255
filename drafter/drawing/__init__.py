"""Shapes, lettering, label placing, packing and writers. Knows nothing of mechanisms."""
