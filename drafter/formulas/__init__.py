"""One expression tree that evaluates itself and lays itself out."""
