"""From a request's options and lists to demands, with their defaults."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import networkx as nx

from earwitness.certificates.errors import InputError
from earwitness.certificates.limits import MAX_LINKS
from earwitness.certificates.network import Network
from earwitness.certificates.problem import Demands, Failures
from earwitness.formats.phrases import WARNING, count
from earwitness.formats.source import Source
from earwitness.jobs.given import FAILURE_OPTIONS, any_given, gives_up
from earwitness.jobs.lists import Lists
from earwitness.jobs.options import Options
from earwitness.jobs.values import conditions_of, is_truth, whole_number


@dataclass(frozen=True, eq=False)
class Demanding:
    """What a user says must stay connected. Remarks are appended to `notes`."""

    source: Source
    extended: Source  # with the sites that the existing links add
    options: Options
    lists: Lists
    notes: list[str]

    @property
    def names_sites(self) -> bool:
        """Whether critical sites or pairs were given, even if there are none."""
        options = self.options
        lists = any_given(options, "critical", "critical_where", "pairs")
        return options["terminals"] or options["demands"] or lists

    @property
    def is_default(self) -> bool:
        """Whether no option names a demand."""
        others = any_given(self.options, "all_pairs", "connect", "supply", "supply_where")
        return not (self.names_sites or others)

    @cached_property
    def asked(self) -> Demands:
        """Lowered only if an option says so. The default is all pairs, or supply from sources."""
        options, sources = self.options, self._sources()
        critical, pairs = self._between()
        all_pairs = options["all_pairs"] or (self.is_default and not sources)
        optional = options["optional_sites"] or options["connect"] is not None
        spares_some = gives_up(options) or self.source.drawing.attached
        if optional and (all_pairs or (self.is_default and not spares_some)):
            about = "every pair" if all_pairs else "every site; --supply names those that matter"
            self.notes.append(f"no site is optional, since the requirement is about {about}")
            optional = False
        paths = _paths(options["paths"], 2)
        return Demands(
            all_pairs=all_pairs,
            critical=() if all_pairs else tuple(sorted(critical)),
            paths=paths,
            pairs=tuple(sorted({(min(u, v), max(u, v), _paths(k, paths)) for u, v, k in pairs})),
            where_possible=options["where_possible"],
            optional_sites=optional,
            connect=tuple(sorted(set(self.lists.connect))) if optional else (),
            sources=tuple(sorted(sources)),
            supply=tuple(sorted(self._supply(sources))),
            except_unavoidable=options["except_unavoidable"],
        )

    def under(self, failures: Failures, network: Network) -> Demands:
        """The demands in full. By default, whatever is protected today stays so."""
        demands = self.asked
        # With one path, what is out of reach loses its prize, as in any prize-collecting tree.
        collects = gives_up(self.options) and demands.optional_sites and demands.paths == 1
        is_lowered = demands.where_possible or demands.except_unavoidable
        if self.is_default and not (is_lowered or collects):
            one_by_one = demands.paths <= 2
            demands = replace(demands, except_unavoidable=one_by_one, where_possible=not one_by_one)
        is_usual = demands.all_pairs and not (demands.pairs or demands.sources)
        if demands.except_unavoidable and is_usual and failures.is_plain and demands.paths <= 2:
            # Here the two agree, and the oldest format holds only this one.
            demands = replace(demands, except_unavoidable=False, where_possible=True)
        if demands.connect and not (demands.where_possible or demands.except_unavoidable):
            firm = replace(demands, supply=()) if gives_up(self.options) else demands
            demands = replace(demands, pairs=_with_joining_pairs(network, firm))
        elif (gives_up(self.options) or self.is_default) and demands.optional_sites:
            demands = _without_sourceless(network, demands)
        return demands

    def site_covers_link(self, parallel_links: bool) -> bool:
        """Whether site failure asks no less. Lowered, it can give up what link failure keeps."""
        demands = self.asked
        if not (self.is_default or demands.where_possible or demands.except_unavoidable):
            return True
        if parallel_links:
            return False
        if not demands.where_possible and demands.paths <= 2:  # excused failure by failure
            return True
        is_plain = not (demands.sources or any_given(self.options, *FAILURE_OPTIONS))
        return demands.all_pairs and not demands.pairs and is_plain

    def _between(self) -> tuple[set[str], list[tuple[str, str, int | None]]]:
        """The critical sites and the pairs."""
        source, options = self.source, self.options
        critical, pairs = set(self.lists.critical), list(self.lists.pairs)
        if options["terminals"]:
            if not source.terminals:
                raise InputError(f"--terminals: {source.label} lists no terminals")
            critical.update(source.terminals)
            if prized := [s for s in source.terminals if "prize" in source.site_data.get(s, {})]:
                self.notes.append(
                    f"{WARNING}{source.label}: --terminals takes {count(len(prized), 'site')} with "
                    "a prize as required; to weigh prizes against costs, give --penalty prize in "
                    "its place, and a source such as --sources-where root=true"
                )
        if options["demands"]:
            if not source.demands:
                raise InputError(f"--demands: {source.label} lists no demands")
            pairs += ((u, v, None) for u, v in source.demands)
        for condition in conditions_of(options["critical_where"], "critical_where"):
            critical.update(source.sites_where(condition))
        return critical, pairs

    def _sources(self) -> set[str]:
        sources = {*self.lists.sources, *self._sites_where(self.options["sources_where"])}
        if not sources and any_given(self.options, "sources", "sources_where"):
            raise InputError("the list of sources is empty; name at least one")
        return sources

    def _supply(self, sources: set[str]) -> set[str]:
        """A source supplies itself."""
        is_listed = any_given(self.options, "supply", "supply_where")
        if is_listed and not sources:
            raise InputError("sites to supply need a source; give --sources or --sources-where")
        supply = {*self.lists.supply, *self._sites_where(self.options["supply_where"])}
        if self.is_default and sources:
            supply = set(self.source.drawing.attached or self.extended.network.sites)
        if sources and not supply - sources:
            if is_listed or self.is_default:
                self.notes.append(f"{WARNING}there is no site to supply that is no source itself")
            else:
                self.notes.append(
                    f"{WARNING if self.names_sites else ''}no site is listed to supply, so the "
                    "sources only give each site one path; --supply lists those that must keep one"
                )
        return supply - sources

    def _sites_where(self, conditions: object) -> list[str]:
        listed = conditions_of(conditions, "a condition")
        found = (self.extended.sites_where(condition, any_spelling=True) for condition in listed)
        return [site for sites in found for site in sites]


def _with_joining_pairs(network: Network, demands: Demands) -> tuple[tuple[str, str, int], ...]:
    """The pairs, and one more for each further piece in which a named site lies.

    Required sites are connected only where the network allows it. Sites to connect must be. The
    pieces that have a source count as one, since sources need no path to each other.
    """
    named = {network.number[name] for name in demands.named() if name in network.number}
    sources = {network.number[name] for name in demands.sources}
    supplied, apart = list[str](), list[str]()
    for piece in _pieces(network):
        if sites := piece & named:
            (apart if piece.isdisjoint(sources) else supplied).append(network.sites[min(sites)])
    first, *others = sorted(apart + sorted(supplied)[:1])
    return tuple(sorted({*demands.pairs, *((first, other, 1) for other in others)}))


def _without_sourceless(network: Network, demands: Demands) -> Demands:
    """Without the sites to supply that are excused, since they have no source even in the network.

    As required sites they would have to be connected to each other, which secures none of them.
    """
    if not (demands.where_possible or demands.except_unavoidable):
        return demands
    sources = {network.number[name] for name in demands.sources}
    fed = set[int]().union(*(piece for piece in _pieces(network) if piece & sources))
    return replace(demands, supply=tuple(s for s in demands.supply if network.number[s] in fed))


def _pieces(network: Network) -> Iterator[set[int]]:
    graph: nx.Graph[int] = nx.empty_graph(len(network.sites))
    graph.add_edges_from(network.links.tolist())
    return nx.connected_components(graph)


def _paths(paths: int | None, default: int) -> int:
    if is_truth(paths):
        raise InputError(f"the number of paths must be a number, not {paths}")
    return default if paths is None else whole_number(paths, "the number of paths", 1, MAX_LINKS)
