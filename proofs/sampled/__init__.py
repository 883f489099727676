"""The paper's lemmas about its solvers, tested on the state of real runs."""
