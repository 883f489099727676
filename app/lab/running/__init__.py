"""Running a sweep: its plan, its workers, its score and its saved state."""
