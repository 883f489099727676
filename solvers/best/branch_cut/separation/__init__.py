"""Finding the rows that a point of the linear program violates."""
