"""An outcome as a self-contained page."""
