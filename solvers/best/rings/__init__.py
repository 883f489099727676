"""The formulation that adds up costs, over rings and spurs, with its search."""
