"""The figures of the dynamics sheet."""
