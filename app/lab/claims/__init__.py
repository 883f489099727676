"""What a sweep tests, and the counterexamples that it finds."""
