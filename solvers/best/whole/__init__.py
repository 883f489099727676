"""The formulation for a whole network: risk groups, safe parts, sources, and more paths."""
