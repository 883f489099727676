"""The paper's lemmas and ratios, as claims that z3 checks."""
