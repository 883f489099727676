"""An outcome in words and as JSON."""
