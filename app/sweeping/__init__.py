"""What `earwitness sweep` reads, saves and says."""
