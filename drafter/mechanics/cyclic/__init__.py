"""Cyclic drives: the variable crank, the Geneva drive, the unloader, and their combinations."""
