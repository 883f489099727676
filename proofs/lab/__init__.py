"""Testing claims on streams of instances."""
