"""The figures of the cam sheet."""
