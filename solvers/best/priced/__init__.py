"""The part of `best` for costs, existing links and optional sites."""
