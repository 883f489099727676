"""The formats that describe graphs, one to a module."""
