"""Running cases, timing them, and keeping their records."""
