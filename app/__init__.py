"""Survivable network design that proves its answers."""
