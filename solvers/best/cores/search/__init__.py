"""The local search for a design with few links."""
