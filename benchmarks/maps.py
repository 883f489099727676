"""How long maps take: a real town from streets to a plan, and a large made-up one.

python benchmarks/maps.py town --data FOLDER [--plants 5]
python benchmarks/maps.py growth [--lines 100000]
"""

import argparse
import json
import math
import random
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

import numpy as np
import pyogrio
import pyproj
import shapely
from networks.data import add_data, names_like
from running.measuring import EARWITNESS, MISSED, hold_growth, measure, table, timed

import earwitness

MOST_SECONDS, MOST_MEGABYTES, WIDEST_GAP = 60, 2048, 0.01
BLOCK = 100  # metres
CORNER = 500_000, 5_700_000  # in EPSG:25832
FILES = ("GeoPackage, UTM", ".gpkg", "EPSG:25832"), ("GeoJSON, degrees", ".geojson", "EPSG:4326")
READ = "import sys, earwitness; earwitness.read(sys.argv[1], snap=1, attach=sys.argv[2])"


def town(data, plants, folder):
    """The plant is each of some buildings in turn, which are drawn at random."""
    paths = data.paths(names_like("maps/haag_*"))
    streets, buildings = paths["maps/haag_streets.shp"], paths["maps/haag_building.shp"]
    graph = earwitness.read(streets, snap=1, attach=buildings)
    drops = (ends for *ends, is_drop in graph.edges(data="attached") if is_drop)
    houses = sorted(end for ends in drops for end in ends if graph.degree[end] == 1)
    command = [*EARWITNESS, "solve", streets, "--snap", "1", "--attach", buildings, "--length"]
    command += "--sources", "plant.txt", "--optional-sites", "--links", "plan.gpkg", "--json"
    rows, is_missed = [], False
    for plant in random.Random(1).sample(houses, plants):
        (folder / "plant.txt").write_text(plant)
        done, seconds = timed(subprocess.run, command, cwd=folder, capture_output=True, check=True)
        found = json.loads(done.stdout)
        gap = found["cost"] / found["lower_bound"] - 1
        is_missed |= gap > WIDEST_GAP or seconds > MOST_SECONDS
        cells = plant, f"{found['cost']:.3f}", f"{gap:.2%}" if gap else "0", f"{seconds:.1f}"
        rows.append(dict(zip(["plant at", "km", "gap", "s"], cells, strict=True)))
    print(table(rows))
    sys.exit(MISSED if is_missed else 0)


def growth(lines, folder):
    """Each file is read, snapped and attached; `info` then finds overlaps and weak points too."""
    rows, growths, largest = [], [], []
    for name, suffix, system in FILES:
        costs = defaultdict(list)
        for size in lines // 10, lines:
            streets, buildings = write_city(folder, size, suffix, system)
            flags = "--snap", "1", "--attach", buildings
            costs["`read`"].append(measure([sys.executable, "-c", READ, streets, buildings]))
            costs["`info`"].append(measure([*EARWITNESS, "info", streets, *flags]))
        for task, (tenth, whole) in costs.items():
            growths.append(whole.seconds / tenth.seconds)
            largest += [whole] if task == "`read`" else []
            cells = name, task, f"{tenth.seconds:.1f}", f"{whole.seconds:.1f}"
            cells += f"{growths[-1]:.1f}", f"{whole.megabytes:,.0f}"
            heads = "files", "task", "a tenth, s", f"{lines:,} of each, s", "growth", "peak, MB"
            rows.append(dict(zip(heads, cells, strict=True)))
    print(table(rows))
    hold_growth(*growths)
    if any(cost.seconds > MOST_SECONDS or cost.megabytes > MOST_MEGABYTES for cost in largest):
        sys.exit(MISSED)


def write_layer(path, shapes, kind, system):
    path.unlink(missing_ok=True)
    way = pyproj.Transformer.from_crs("EPSG:25832", system, always_xy=True)
    shapes = shapely.transform(shapes, way.transform, interleaved=False)
    ids = [np.arange(len(shapes))]
    pyogrio.raw.write(path, shapely.to_wkb(shapes), ids, ["id"], geometry_type=kind, crs=system)


def write_city(folder, lines, suffix, system):
    """A grid of bent streets whose ends miss each other, and as many square buildings.

    Every other street from west to east runs on past a junction, and so has to be split.
    """
    draw, side = np.random.default_rng(1), math.ceil(math.sqrt(lines / 1.5)) + 2
    spans = [((x, y), (x, y + 1)) for x in range(side) for y in range(side - 1)]
    spans += [((x, y), (x + 2, y)) for y in range(side) for x in range(0, side - 2, 2)]
    spans.sort(key=lambda span: max(span[0]))
    ends = BLOCK * np.array(spans[:lines], dtype=float) + CORNER
    steps = np.linspace(0, 1, 5)[None, :, None]
    vertices = ends[:, :1] + (ends[:, 1:] - ends[:, :1]) * steps
    vertices += draw.uniform(-1, 1, vertices.shape) * np.array([0.3, 5, 0.3, 5, 0.3])[:, None]
    x, y = draw.uniform(ends.min(axis=(0, 1)), ends.max(axis=(0, 1)), (lines, 2)).T
    paths = folder / f"streets{suffix}", folder / f"buildings{suffix}"
    write_layer(paths[0], shapely.linestrings(vertices), "LineString", system)
    write_layer(paths[1], shapely.box(x - 4, y - 4, x + 4, y + 4), "Polygon", system)
    return paths


if __name__ == "__main__":
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("part", choices=["town", "growth"])
    add_data(parser)
    parser.add_argument("--plants", type=int, default=5, help="how many to try, in the town")
    parser.add_argument("--lines", type=int, default=100_000, help="and as many buildings")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        if arguments.part == "town":
            town(arguments.data, arguments.plants, Path(name))
        else:
            growth(arguments.lines, Path(name))
