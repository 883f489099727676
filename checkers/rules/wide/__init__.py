"""The rules for risk groups, safe parts, sources and excused failures."""
