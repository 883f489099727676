"""From a network as it was read to the one that the user means."""
