"""Reading: text to checked, frozen descriptions in SI."""
