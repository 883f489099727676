"""The networks and problems that are measured."""
