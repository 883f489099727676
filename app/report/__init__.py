"""From an outcome to words, JSON, a page or a drawing."""
