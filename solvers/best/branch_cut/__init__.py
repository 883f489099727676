"""The branch-and-cut that all problems share. It asks a formulation for all else."""
