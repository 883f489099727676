"""How long `audit`, `info` and routes take on grids with small risk groups.

python benchmarks/outputs.py [--side 224]
"""

import argparse
import random
import tempfile
from pathlib import Path

import networkx as nx
from running.measuring import table, timed

import earwitness

LINKS_A_GROUP = 10  # of the network, for each risk group
SOURCES = 10
ROUTED_SIDE = 50


class Grid:
    """Its files: the links, the groups, a cheapest tree, and a design with most of the links."""

    def __init__(self, side, folder):
        draw, self.folder = random.Random(1), Path(folder)
        graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side))
        nx.set_edge_attributes(graph, {link: draw.randint(1, 100) for link in graph.edges}, "km")
        tree, self.size = nx.minimum_spanning_tree(graph, weight="km"), graph.number_of_edges()
        links = list(graph.edges(data="km"))
        most = [link for link in links if tree.has_edge(*link[:2]) or draw.random() < 0.7]
        self.links = self._written("links", "from,to,km", links)
        self.tree = self._written("tree", "from,to,km", tree.edges(data="km"))
        self.most = self._written("most", "from,to,km", most)
        near = (
            list(graph.edges(link[:2])) for link in draw.sample(links, self.size // LINKS_A_GROUP)
        )
        rows = (
            (f"duct {group}", *link)
            for group, own in enumerate(near)
            for link in draw.sample(own, draw.randint(2, 4))
        )
        self.risks = self._written("risks", "risk,from,to", rows)
        self.sources = draw.sample(list(graph), SOURCES)

    def _written(self, name, header, rows):
        path = self.folder / f"{name}.csv"
        path.write_text("\n".join([header, *(",".join(map(str, row)) for row in rows)]))
        return path


def rows(side, folder):
    def row(task, function, *arguments, **options):
        seconds = timed(function, *arguments, **options)[1]
        return {"task": task, "links": f"{grid.size:,}", "s": f"{seconds:.1f}"}

    grid = Grid(side, folder)
    pairs = {"risks": grid.risks}
    supply = pairs | {"sources": grid.sources}
    yield row("`info`", earwitness.info, grid.links, **pairs)
    yield row("`info` with sources", earwitness.info, grid.links, **supply)
    for task, design, asked in (
        ("`audit`, a design that fails", grid.most, pairs),
        ("`audit`, a tree, with sources", grid.tree, supply),
        ("`audit`, a design that holds", grid.links, pairs),
    ):
        yield row(task, earwitness.audit, grid.links, design, cost="km", **asked)
    grid = Grid(min(side, ROUTED_SIDE), folder)
    for task, asked in (
        ("routes from each site to the sources", {"sources": grid.sources}),
        ("the same with risk groups", {"sources": grid.sources, "risks": grid.risks}),
    ):
        yield row(task, earwitness.solve(grid.links, cost="km", formal=False, **asked).routes)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--side", type=int, default=224, help="of the grid, in sites")
    with tempfile.TemporaryDirectory() as folder:
        print(table(rows(parser.parse_args().side, folder)))
