"""Improve design and bound until they meet."""
