"""Short disjoint routes within a design. They are not trusted: `checkers/routes.py` passes them."""
