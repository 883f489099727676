"""`read`."""

from earwitness.api.graphs import Graph, graph_of
from earwitness.api.networks import Conditions, MoreLinks, SiteData, given
from earwitness.formats.files import Path
from earwitness.jobs.values import candidates_from, flag, path_of, text_of, whole_number


def read(
    path: Path,
    *,
    format: str | None = None,
    columns: str | None = None,
    graph: int | None = None,
    encoding: str | None = None,
    parallel_links: bool = False,
    candidates: str | int | None = None,
    add: "MoreLinks | None" = None,
    sites_file: SiteData | None = None,
    links_where: Conditions | None = None,
    copies: str | None = None,
) -> Graph:
    """Read a network file as the command does.

    Parameters
    ----------
    path : path
        The file, which may be compressed, or "-" for standard input.
    format : str, optional
        Such as "csv" or "gml". By default it is told from the content and the suffix.
    columns : str, optional
        The two columns of a table that hold a link's ends, as in "from,to" or "2,3".
    graph : int, optional
        Which graph or sheet of several, from 1.
    encoding : str, optional
        The code page, where it is not UTF-8 or UTF-16 and is guessed wrongly.
    parallel_links : bool
        Keep repeated links, in a multigraph.
    candidates : "all" or int, optional
        The file lists sites with coordinates, which are linked as in `solve`.
    add, sites_file, links_where, copies : optional
        Further files of the network, and which of its links count, as in `solve`.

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
    parallel_links = flag(parallel_links, "parallel_links")
    source = given(
        path_of(path),
        candidates_from(candidates),
        add=add,
        sites_file=sites_file,
        links_where=links_where,
        copies=copies,
        format=text_of(format, "format"),
        columns=text_of(columns, "columns"),
        graph=None if graph is None else whole_number(graph, "graph", 1, 10**9),
        encoding=text_of(encoding, "encoding"),
    ).source
    network = graph_of(source, parallel_links=parallel_links or copies is not None)
    if source.notes:
        network.graph["notes"] = "\n".join(source.notes)
    return network
