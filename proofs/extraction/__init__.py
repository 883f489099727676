"""From the functions that are proved in Coq to Python."""
