"""Where sites lie, how far apart they are, and the candidate links that follow from it."""
