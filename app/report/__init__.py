"""The result as a page and a drawing."""
