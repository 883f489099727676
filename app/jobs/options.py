"""Each option, declared once: its type in Python, its form on the command line, and its help.

Each key is annotated with the parts of an `Option`. The commands take their flags from here,
and the Python functions their keywords and their docstrings. mypy checks each use of a key.
"""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Annotated, Any, Protocol, TypeAlias, TypedDict, cast

import networkx as nx

from earwitness.formats import READABLE
from earwitness.formats.files import Path
from earwitness.jobs import declaring as form
from earwitness.jobs import values
from earwitness.jobs.declaring import (
    CHECKING,
    COSTS,
    READING,
    REQUIREMENT,
    SEARCH,
    WEIGHTS,
    WORKERS,
    declared_in,
)


class Answer(Protocol):
    """A `Result`, which can stand for its design."""

    @property
    def edges(self) -> list[tuple[Any, Any]]: ...


Graph: TypeAlias = "nx.Graph[Any]"
Sites: TypeAlias = Iterable[Hashable] | Path
Pairs: TypeAlias = "Iterable[Sequence[Any]] | Graph | Path"
Links: TypeAlias = "Pairs | Answer"
MoreLinks: TypeAlias = "Graph | Path | Iterable[Graph | Path] | Iterable[Sequence[Any]]"
SiteData: TypeAlias = Path | Mapping[Any, Mapping[str, Any]] | Any  # or a data frame
Risks: TypeAlias = Mapping[Any, Iterable[Any]] | Path | Iterable[Path] | Any  # or a data frame
Parts: TypeAlias = "Iterable[Any] | Graph | Path"
Conditions: TypeAlias = str | Iterable[str] | Mapping[str, Any]
SiteNumbers: TypeAlias = str | Mapping[Any, Any]
Money: TypeAlias = str | int | float | Decimal | Fraction
CostFunction: TypeAlias = Callable[[Any, Any, Mapping[str, Any]], Any]


class FileOptions(TypedDict, total=False):
    """How to read the network's file."""

    format: Annotated[
        str | None, READING, form.TEXT, f"Read the network as one of {', '.join(READABLE)}."
    ]
    columns: Annotated[
        str | None,
        READING,
        form.TEXT.but(value="A,B"),
        "Take a link's ends from these columns, such as from,to or 2,3. Add header or "
        "no-header to say what the first row is.",
    ]
    graph: Annotated[
        int | None,
        READING,
        form.COUNT.but(check=values.graph_number),
        "Read this graph or sheet of many, counted from 1.",
    ]
    encoding: Annotated[
        str | None, READING, form.TEXT, "Read text in this code page, such as cp1250."
    ]


class NetworkOptions(TypedDict, total=False):
    """Which links the network has."""

    add: Annotated[
        "MoreLinks | None",
        READING,
        form.FILES.but(takes="path, graph, or a list of these; or rows `(u, v)` or `(u, v, data)`"),
        "Add these links to the network.",
    ]
    sites_file: Annotated[
        "SiteData | None",
        READING,
        form.FILE.but(takes="path, dict, or data frame with the sites as its index"),
        "Take the sites' coordinates and attributes from this table.",
    ]
    links_where: Annotated[
        Conditions | None,
        READING,
        form.ALL_CONDITIONS,
        "Read only the links that have this attribute.",
        "Of several values for one key, any will do.",
    ]
    copies: Annotated[
        str | None,
        READING,
        form.TEXT,
        "Count a link's circuits by this attribute. This implies --parallel-links.",
    ]
    layer: Annotated[
        str | Iterable[str] | None,
        READING,
        form.NAMES,
        "Read only this layer of a map, or this folder of a KML file.",
    ]
    crs: Annotated[
        str | int | None,
        READING,
        form.TEXT.but(takes="str or int", check=values.crs_of, value="CODE"),
        "Take a file that declares no coordinate system to be in this one, such as EPSG:25832.",
    ]
    snap: Annotated[
        float | None,
        READING,
        form.METRES,
        "Join the ends that are so close, and split a line where an end or a point touches it.",
    ]
    attach: Annotated[
        Path | Iterable[Path] | None,
        READING,
        form.FILES.but(takes="path or list of paths"),
        "Link each point and building of this file to the nearest line. Sources supply these.",
    ]
    candidates: Annotated[
        str | int | None,
        COSTS,
        form.TEXT.but(takes='"all" or int', check=values.candidates_from, value="all|K"),
        "Take the network as a list of sites, and link all pairs, or each site to its K "
        "nearest. This implies --distance.",
    ]
    parallel_links: Annotated[
        bool,
        COSTS,
        form.SWITCH,
        "Count repeated links as links that fail separately. Under site failure they are still "
        "one path.",
    ]


class OfferOptions(NetworkOptions, total=False):
    """Those, and the links that are built or barred."""

    existing: Annotated[
        "Links | None",
        COSTS,
        form.FILES,
        "Keep these links, at no cost. The network need not list them.",
    ]
    forbid: Annotated["Links | None", COSTS, form.FILES, "Never use these links."]


class ExposureOptions(TypedDict, total=False):
    """Which sites supply which, what fails together, and what never fails."""

    sources: Annotated[
        Sites | None,
        REQUIREMENT,
        form.SITES,
        "Take these sites as sources, of which any one will do. With no other demand, every site "
        "is to be supplied.",
    ]
    sources_where: Annotated[
        Conditions | None,
        REQUIREMENT,
        form.ANY_CONDITION,
        "Take the sites that have this attribute as sources.",
    ]
    supply: Annotated[
        Sites | None, REQUIREMENT, form.SITES, "Let each of these sites keep a path to some source."
    ]
    supply_where: Annotated[
        Conditions | None,
        REQUIREMENT,
        form.ANY_CONDITION,
        "Let each site that has this attribute keep a path to some source.",
    ]
    risks: Annotated[
        "Risks | None",
        REQUIREMENT,
        form.FILES.but(takes="dict, data frame, path or list of paths"),
        "Survive these groups that fail together: a table of risk,from,to or risk,site rows.",
        "A dict is `{name: [link or site, ...]}`, where a link is `(u, v)`, or `(u, v, key)` for "
        "one copy in a multigraph.",
    ]
    risk_by: Annotated[
        str | Iterable[str] | None,
        REQUIREMENT,
        form.NAMES,
        "Take the risk groups from this attribute of links or sites, such as 'duct 7; bridge 2'.",
    ]
    risk_within: Annotated[
        float | None,
        REQUIREMENT,
        form.METRES,
        "Let lines fail together where they run so close, or cross, away from a site that they "
        "share. This implies --parallel-links.",
    ]
    safe: Annotated[
        "Parts | None",
        REQUIREMENT,
        form.SITES,
        "Let these links and sites never fail by themselves. A file lists one a line.",
        "A link is given as for `risks`.",
    ]
    safe_where: Annotated[
        Conditions | None,
        REQUIREMENT,
        form.ANY_CONDITION,
        "Let the links and sites that have this attribute never fail by themselves.",
    ]
    weight: Annotated[
        SiteNumbers | None,
        WEIGHTS,
        form.SITE_NUMBERS,
        "Weigh each site by this attribute, such as its customers or its load. Failures rank by "
        "the weight that they cut off.",
        "A dict is `{site: number}`.",
    ]


class LeadingOptions(TypedDict, total=False):
    """Those that a Python function lists itself, for their position or their default."""

    survive: Annotated[
        str | None,
        REQUIREMENT,
        form.TEXT.but(takes='"link" or "site"', value="link|site"),
        "Survive the failure of any one link (the default), or of any one link or site.",
    ]
    critical: Annotated[
        Sites | None,
        REQUIREMENT,
        form.SITES,
        "Protect every two of these sites. A file lists one a line.",
        "A dict may map sites to True or False.",
    ]
    pairs: Annotated[
        "Pairs | None",
        REQUIREMENT,
        form.SITES,
        "Protect the pairs in this table. A third column gives their paths.",
        "It may be rows `(u, v)` or `(u, v, paths)`, a dict `{(u, v): paths}`, or "
        "a graph, whose edges may have an attribute `paths`.",
    ]
    paths: Annotated[
        int | None,
        REQUIREMENT,
        form.COUNT.but(value="K"),
        "Give a protected pair, or a site to supply, K disjoint paths. The default is 2.",
    ]


class DemandOptions(OfferOptions, ExposureOptions, total=False):
    """The rest of a problem but for its objective, and how its answer is checked."""

    critical_where: Annotated[
        Conditions | None,
        REQUIREMENT,
        form.ANY_CONDITION,
        "Protect every two sites that have this attribute.",
    ]
    terminals: Annotated[
        bool,
        REQUIREMENT,
        form.SWITCH,
        "Protect every two terminals of an STP file.",
        "`graph` must be its path.",
    ]
    demands: Annotated[
        bool,
        REQUIREMENT,
        form.SWITCH,
        "Protect the demand pairs of an SNDlib file.",
        "`graph` must be its path.",
    ]
    all_pairs: Annotated[
        bool,
        REQUIREMENT,
        form.SWITCH,
        "Protect every pair. By default, every pair that the network can protect is.",
    ]
    where_possible: Annotated[
        bool, REQUIREMENT, form.SWITCH, "Ask no more paths of a demand than the network has."
    ]
    except_unavoidable: Annotated[
        bool, REQUIREMENT, form.SWITCH, "Survive each failure that the whole network survives."
    ]
    optional_sites: Annotated[
        bool, REQUIREMENT, form.SWITCH, "Connect only the sites that the requirement names."
    ]
    connect: Annotated[
        Sites | None,
        REQUIREMENT,
        form.SITES,
        "Give these sites one path to all that are named, and no protection. This implies "
        "--optional-sites.",
    ]
    existing_where: Annotated[
        Conditions | None,
        COSTS,
        form.ANY_CONDITION,
        "Keep the links, or the copies, that have this attribute, at no cost.",
    ]
    cost: Annotated[
        str | CostFunction | None,
        COSTS,
        form.TEXT.but(takes="str or function", check=values.cost_of),
        "Minimise the sum of this link attribute or column.",
        "A function is called as `cost(u, v, data)`. Costs are exact.",
    ]
    score: Annotated[
        str | None, COSTS, form.TEXT, "Let a link cost 1 less this attribute, which is from 0 to 1."
    ]
    distance: Annotated[bool, COSTS, form.SWITCH, "Let a link cost the distance between its ends."]
    length: Annotated[
        bool, COSTS, form.SWITCH, "Let a link cost the length of its drawn line, in km."
    ]
    engines: Annotated[
        Iterable[str] | None,
        CHECKING,
        form.TEXT.but(takes="collection of str", check=values.engines_of, value="LIST"),
        "Ask these of networkx,z3,ortools. By default z3 and ortools get about a second each.",
    ]
    formal: Annotated[
        bool | None,
        CHECKING,
        form.EITHER,
        "Always, or never, run the checker that is proved in Coq. By default it runs if it "
        "should take no longer than 10 seconds for the design and 2 minutes for the bound, or "
        "than the time limit.",
    ]


class ProblemOptions(DemandOptions, total=False):
    """Those, and what lets a design give up sites to supply."""

    budget: Annotated[
        Money | None,
        WEIGHTS,
        form.TEXT.but(takes="number or str", check=None, value="AMOUNT"),
        "Spend at most this, and give up the least weight. A site weighs 1 without --weight.",
    ]
    penalty: Annotated[
        SiteNumbers | None,
        WEIGHTS,
        form.SITE_NUMBERS,
        "Let it cost this attribute to give up a site, and minimise the cost with the penalties.",
        "A dict is `{site: number}`.",
    ]


class SearchOptions(TypedDict, total=False):
    """How long to search, and from which seed."""

    time_limit: Annotated[
        float | None,
        SEARCH,
        form.SECONDS,
        f"Search for at most S seconds. The default is {values.TIME_LIMIT:g}.",
        "The check comes on top.",
    ]
    seed: Annotated[
        int,
        SEARCH,
        form.COUNT.but(default=0),
        "Draw from this seed; the same one gives the same certificate, unless the time limit "
        "ends the search.",
    ]


class CurveOptions(DemandOptions, SearchOptions, total=False):
    """A problem with a range of budgets, and where their searches run."""

    steps: Annotated[
        int | None,
        WEIGHTS,
        form.COUNT,
        "Solve N budgets, in even steps from the least that is feasible to full protection. The "
        f"default is {values.STEPS}.",
    ]
    budgets: Annotated[
        str | Iterable[Money] | None,
        WEIGHTS,
        form.TEXT.but(takes="collection of numbers", check=None, value="A,B,..."),
        "Solve these budgets.",
    ]
    workers: Annotated[
        int | None, WORKERS, form.COUNT, "Run N processes. The default is one for each core."
    ]
    scheduler: Annotated[
        str | None,
        WORKERS,
        form.TEXT.but(value="ADDRESS"),
        "Run on the workers of this Dask scheduler.",
    ]


class SolverOptions(TypedDict, total=False):
    """Which solver, and what it starts from."""

    solver: Annotated[
        str | None,
        SEARCH,
        form.TEXT,
        "Use best (the default), dfs, cuts, local, ears, j-opt or sparse.",
        'Only "best" takes costs, existing links, optional sites, sources, risk groups and safe '
        'parts. "sparse" takes more than two paths too.',
    ]
    j: Annotated[
        int,
        SEARCH,
        form.COUNT.but(default=1, value="J"),
        "Let j-opt add up to J links at once. The default is 1.",
    ]
    start: Annotated["Links | None", SEARCH, form.FILE, "Let best or j-opt improve this design."]


class GateOptions(TypedDict, total=False):
    """How good an audited design must be."""

    max_ratio: Annotated[
        Fraction | float | str | None,
        CHECKING,
        form.TEXT.but(
            takes="Fraction, float or str", check=lambda value, _: values.ratio_of(value), value="R"
        ),
        "Pass only a design that is proved within R times the optimum, such as 1.05.",
        "1.05 is exactly 21/20.",
    ]


class DesignFileOptions(TypedDict, total=False):
    """How to read the design's file."""

    design_format: Annotated[
        str | None, READING, form.TEXT, "Do what --format does, for the design."
    ]
    design_columns: Annotated[
        str | None, READING, form.TEXT.but(value="A,B"), "Do what --columns does, for the design."
    ]
    design_encoding: Annotated[
        str | None, READING, form.TEXT, "Do what --encoding does, for the design."
    ]


class DesignOptions(DesignFileOptions, total=False):
    """The design that a certificate must have. `audit` holds its own under the same key."""

    design: Annotated[
        "Links | None",
        CHECKING,
        form.FILE,
        "Reject a certificate whose design is not this list of links.",
    ]


class Options(
    FileOptions,
    LeadingOptions,
    ProblemOptions,
    CurveOptions,
    SolverOptions,
    GateOptions,
    DesignOptions,
    total=False,
):
    """All of them. Start from `DEFAULTS`, so that each key is there."""


OPTIONS = declared_in(Options)
DEFAULTS = cast(Options, {name: option.form.default for name, option in OPTIONS.items()})


def checked(given: Options) -> Options:
    """Each option in its plain form. Raises `InputError` for a value of the wrong kind."""
    return cast(
        Options, {name: OPTIONS[name].checked(value, name) for name, value in given.items()}
    )
