"""The formulation that counts links, by a design's core, with its search."""
