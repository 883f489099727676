"""Algorithms that produce designs and evidence. Untrusted: the checkers judge them."""
