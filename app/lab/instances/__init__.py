"""The cases of a sweep, and the ways to make them."""
