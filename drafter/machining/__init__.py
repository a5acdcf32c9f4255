"""Arc fitting, tool paths, G-code and the other exports. Lengths here are millimetres."""
