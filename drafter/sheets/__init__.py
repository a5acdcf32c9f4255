"""The frame, the title block, and which figures share a sheet."""
