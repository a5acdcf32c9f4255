"""The figures of the kinematics and forces sheets."""
