"""`read`."""

from typing import Unpack

from earwitness.api.graphs import graph_of
from earwitness.api.keywords import with_options
from earwitness.api.networks import network_of
from earwitness.formats.files import Path
from earwitness.jobs.options import DEFAULTS, FileOptions, Graph, NetworkOptions, checked
from earwitness.jobs.values import path_of
from earwitness.memory import no_collection


class ReadingOptions(FileOptions, NetworkOptions, total=False):
    """The keywords of `read`."""


@with_options
def read(path: Path, **options: Unpack[ReadingOptions]) -> Graph:
    """Read a network file as the command does.

    Parameters
    ----------
    path : path
        The file, which may be compressed, or "-" for standard input.
    parallel_links : bool
        Keep repeated links, in a multigraph.

    Returns
    -------
    networkx graph
        Its nodes are the sites' names. Any notes on how the file was read are in `graph["notes"]`.

    Raises
    ------
    InputError
        If the file cannot be read. The message names the line and the cause.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     _ = (path := pathlib.Path(folder, "links.csv")).write_text("from,to\\nOslo,Rome\\n")
    ...     list(read(path).edges)
    [('Oslo', 'Rome')]
    """
    given = checked({**DEFAULTS, **options})
    source = network_of(path_of(path), given).source
    source.map_options.refuse_unused()
    with no_collection():
        is_multiple = given["parallel_links"] or given["copies"] is not None
        network = graph_of(source, parallel_links=is_multiple)
    if source.notes:
        network.graph["notes"] = "\n".join(source.notes)
    return network
