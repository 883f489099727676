"""Whether the readers are right on real files, and how fast they are.

python benchmarks/reading.py counts --data FOLDER  the files of indexes/files.tsv give their counts
python benchmarks/reading.py field --data FOLDER   those of indexes/field.tsv do, or are refused
python benchmarks/reading.py growth  time and memory of each reader, at ten times the size
python benchmarks/reading.py speed   a million links, against networkx's read_edgelist

The exit status is 1 on a wrong count.
"""

import argparse
import json
import math
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import networkx as nx
from networks.data import Data, add_data, index_of
from openpyxl import Workbook
from running.measuring import hold_growth, table

from earwitness.certificates.errors import InputError
from earwitness.certificates.network import Network
from earwitness.formats import WRITABLE, design_bytes, read_network
from earwitness.formats.source import Source

# Runs in a process of its own. The peak is read from /proc, since getrusage inherits the parent's.
MEASURE = """
import json, re, sys, time
import networkx, openpyxl, scipy.spatial
from earwitness.formats import read_network
def peak():
    return int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) / 1024
path, before, start = sys.argv[1], peak(), time.process_time()
links = %s
print(json.dumps([links, time.process_time() - start, peak() - before]))
"""
OURS = "len(read_network(path).network.links)"
NETWORKX = "networkx.read_edgelist(path).number_of_edges()"


def counts(data: Data) -> bool:
    rows = index_of("files")
    paths = data.paths(row["file"] for row in rows)
    right = 0
    for row in rows:
        try:
            network = read_network(paths[row["file"]]).network
        except InputError as error:
            print(error, file=sys.stderr)
            continue
        graph = nx.empty_graph(len(network.sites))
        graph.add_edges_from(network.links.tolist())
        found = [len(graph), len(network.links), nx.number_connected_components(graph)]
        listed = [int(row[column]) for column in ("sites", "links", "components")]
        right += found == listed
        if found != listed:
            print(f"{row['file']}: read {found}, listed {listed}", file=sys.stderr)
    print(f"{right} of {len(rows)} files from public collections give their listed counts.")
    return right == len(rows)


def field(data: Data) -> bool:
    rows = index_of("field")
    paths = data.paths(row["file"] for row in rows)
    found = Counter[str]()
    for row in rows:
        try:
            network = read_network(paths[row["file"]]).network
        except InputError as error:
            print(error, file=sys.stderr)
            found["wrong" if row["must"] == "read" else "refused"] += 1
        else:
            sizes = len(network.sites), len(network.links)
            found["right" if sizes == (int(row["sites"]), int(row["links"])) else "wrong"] += 1
    counted = "{right} give their counts, {refused} are refused with the reason".format_map(found)
    print(f"Of {len(rows)} files from planners, {counted}, and {found['wrong']} are misread.")
    return not found["wrong"]


def texts(graph: nx.Graph) -> Iterator[tuple[str, str]]:
    """The graph in the formats that Earwitness does not write."""
    n, m = len(graph), graph.number_of_edges()

    def links(line: str) -> str:
        return "".join(line.format(u + 1, v + 1) + "\n" for u, v in graph.edges)

    def sites(line: str) -> str:
        return "".join(line.format(site + 1) + "\n" for site in graph)

    yield "dimacs", f"p edge {n} {m}\n" + links("e {} {}")
    yield "tsplib", f"DIMENSION : {n}\nEDGE_DATA_SECTION\n" + links("{} {}") + "-1\n"
    yield "stp", f"SECTION Graph\nNodes {n}\nEdges {m}\n" + links("E {} {} 1") + "END\nEOF\n"
    yield "mtx", f"%%MatrixMarket matrix coordinate pattern general\n{n} {n} {m}\n" + links("{} {}")
    yield "pajek", f"*Vertices {n}\n" + sites('{0} "s{0}"') + "*Edges\n" + links("{} {}")
    yield "sndlib", f"NODES (\n{sites('{}')})\nLINKS (\n{links('L ( {} {} ) 0 0 0 0 ( )')})\n"
    lines = (" ".join(str(other + 1) for other in graph[site]) + "\n" for site in graph)
    yield "metis", f"{n} {m}\n" + "".join(lines)
    yield "gexf", "\n".join(nx.generate_gexf(graph))
    pipes = "".join(f"P{k} {u + 1} {v + 1} 1 1 1\n" for k, (u, v) in enumerate(graph.edges))
    yield "epanet", f"[JUNCTIONS]\n{sites('{} 0')}[PIPES]\n{pipes}[END]\n"
    branches = links("{} {} 0 1 0 0 0 0 0 0 1;")
    yield "matpower", f"mpc.bus = [\n{sites('{} 1;')}];\nmpc.branch = [\n{branches}];\n"
    place = {site: [site % 1000 / 100, site // 1000 / 100] for site in graph}
    lines = [{"type": "LineString", "coordinates": [place[u], place[v]]} for u, v in graph.edges]
    yield "geojson-lines", json.dumps({"type": "GeometryCollection", "geometries": lines})
    yield "cables", "side_a_device,side_a_type,side_b_device,side_b_type\n" + links("{},x,{},x")
    size = math.isqrt(4 * m)
    matrix = nx.to_numpy_array(nx.gnm_random_graph(size, m, seed=0), dtype=int).tolist()
    yield "matrix", "".join(",".join(map(str, row)) + "\n" for row in matrix)
    yield "sparse6", nx.to_sparse6_bytes(graph).decode()


def files(folder: Path, size: int) -> Iterator[Path]:
    """A random network of `size` links and a quarter as many sites, in every format."""
    graph = nx.gnm_random_graph(size // 4, size, seed=0)
    links = [(str(u), str(v)) for u, v in graph.edges]
    source = Source(Network.of(links))
    folder = folder / str(size)
    folder.mkdir()
    for name in WRITABLE:
        (folder / name).write_bytes(design_bytes("-", source, links, format=name))
        yield folder / name
    for name, text in texts(graph):
        (folder / name).write_text(text)
        yield folder / name
    book = Workbook(write_only=True)
    sheet = book.create_sheet()
    for link in [("from", "to"), *graph.edges]:
        sheet.append(link)
    book.save(folder / "xlsx")
    yield folder / "xlsx"


def measure(reader: str, path: Path, links: int) -> tuple[float, float]:
    """Seconds of CPU time, and megabytes above those of the imports, in the best of three runs."""
    command = [sys.executable, "-c", MEASURE % reader, path]
    found, seconds, megabytes = min(json.loads(subprocess.check_output(command)) for _ in range(3))
    if found != links:
        sys.exit(f"{path.name}: read {found} links of {links}")
    return seconds, megabytes


def growth(folder: Path, size: int) -> bool:
    rows, worst = [], 0.0
    for small, large in zip(files(folder, size), files(folder, 10 * size), strict=True):
        before, after = measure(OURS, small, size), measure(OURS, large, 10 * size)
        time, memory = (new / max(old, 1e-3) for old, new in zip(before, after, strict=True))
        worst = max(worst, time, memory)
        rows.append(
            {
                f"{10 * size:,} links": small.name,
                "seconds": f"{after[0]:.1f}",
                "MB": f"{after[1]:.0f}",
                "growth of each": f"{time:.0f}, {memory:.0f}",
            }
        )
    print(table(rows))
    hold_growth(worst)
    return True


def speed(folder: Path, size: int) -> bool:
    path = folder / "links.txt"
    nx.write_edgelist(nx.gnm_random_graph(size // 4, size, seed=0), path, data=False)
    ours, theirs = (
        "{:.1f} s and {:.0f} MB".format(*measure(reader, path, size)) for reader in (OURS, NETWORKX)
    )
    print(f"An edge list of {size:,} links takes {ours}; networkx's `read_edgelist`, {theirs}.")
    return True


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("what", choices=["counts", "field", "growth", "speed"])
    parser.add_argument("--links", type=int, help="for speed, or the smaller size for growth")
    add_data(parser)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        runs = {
            "counts": lambda: counts(arguments.data),
            "field": lambda: field(arguments.data),
            "growth": lambda: growth(Path(scratch), arguments.links or 10_000),
            "speed": lambda: speed(Path(scratch), arguments.links or 1_000_000),
        }
        sys.exit(0 if runs[arguments.what]() else 1)


if __name__ == "__main__":
    main()
