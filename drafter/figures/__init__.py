"""One module a figure: results to shapes, in paper millimetres."""
