"""Writing a design, and what all writers share."""
