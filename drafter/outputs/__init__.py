"""A build: every output made in memory, then written as one."""
