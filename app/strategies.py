"""Hypothesis strategies for networks and requirements, which are part of the lab."""

from earwitness.lab.instances.strategies import instances, networks, requirements

__all__ = ["instances", "networks", "requirements"]
