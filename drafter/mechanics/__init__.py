"""Numbers only: no paper, language or files."""
