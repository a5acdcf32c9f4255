"""A solved project, and its form as results.json."""
