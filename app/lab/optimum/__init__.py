"""Feasibility and the optimum from their definitions, apart from all that is under test."""
