"""What `best` is measured against."""
