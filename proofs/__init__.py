"""The lemmas behind the checker, machine-checked."""
