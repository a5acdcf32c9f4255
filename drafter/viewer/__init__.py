"""index.html: a page that plays back what was computed."""
