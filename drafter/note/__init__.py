"""The explanatory note: templates to a document, and the document to files."""
