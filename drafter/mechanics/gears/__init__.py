"""The involute spur pair and the planetary train."""
