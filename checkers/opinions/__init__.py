"""Second and third opinions on a bound, from z3 and OR-Tools."""
