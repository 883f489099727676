"""What links cost, read exactly."""
