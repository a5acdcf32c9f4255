"""Assur groups: one module for each kind."""
