"""The note as PDF: blocks to strips, strips to pages, pages to the canvas."""
