"""Hints for risk groups, safe parts, sources and excused failures."""
