"""From a request to an outcome: one job for each command, shared with the Python functions."""
