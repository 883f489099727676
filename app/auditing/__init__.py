"""Auditing a design that came with no certificate."""
