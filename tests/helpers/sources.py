"""A networkx graph as the functions take it."""

from earwitness.api.networks import network_of
from earwitness.jobs.options import DEFAULTS


def given_network(graph):
    return network_of(graph, DEFAULTS)
