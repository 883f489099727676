"""The path from a problem to a verdict. It imports nothing but `certificates`."""
