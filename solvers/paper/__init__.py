"""The algorithms of the paper, to be read beside it."""
