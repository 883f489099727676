import networkx as nx
import pytest


@pytest.fixture
def lollipop():
    """A square with a chord, and a tail of two bridges from Dee. Every site has coordinates."""
    graph = nx.Graph()
    places = {"Ann": (0, 0), "Bob": (0, 4), "Cat": (4, 4), "Dee": (4, 0), "Eve": (8, 0)}
    graph.add_nodes_from((name, {"pos": at}) for name, at in {**places, "Fay": (8, 4)}.items())
    nx.add_cycle(graph, ["Ann", "Bob", "Cat", "Dee"])
    nx.add_path(graph, ["Bob", "Dee", "Eve", "Fay"])
    return graph


@pytest.fixture
def odd_names():
    """Names that mean something in HTML, XML, JSON, a template or a terminal."""
    return [
        "</script><script>window.ran=1</script>",
        '"><img src=x onerror=window.ran=1>',
        "<!--<script>",
        "it's ]]> &amp; $headline",
        "\x1b[31mred\x00\x0b\ufffe",
        "line\u2028break\u202e",
        "__proto__",
        "東京",
    ]
