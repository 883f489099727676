"""The local search for a cheap design."""
