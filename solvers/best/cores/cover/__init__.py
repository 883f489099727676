"""A bound by a first-order method, which suits blocks of any size."""
