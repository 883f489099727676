"""The arguments that several commands share."""

import inspect
import os
import shlex
import sys
from collections.abc import Callable, Iterable
from contextlib import redirect_stdout
from dataclasses import dataclass
from functools import partial, wraps
from typing import Annotated, Any

from typer import Argument, Context, Option

from earwitness.certificates.certificate import Link, candidates_of
from earwitness.certificates.errors import InputError
from earwitness.certificates.scope import Candidates
from earwitness.cli import terminal
from earwitness.formats import (
    READABLE,
    WRITABLE,
    Shape,
    read_design,
    read_network,
    read_pairs,
    read_sites,
)
from earwitness.formats.files import check_writable
from earwitness.formats.selection import Selection
from earwitness.formats.source import Source
from earwitness.jobs.links import with_new_sites
from earwitness.jobs.request import Request, asks_anything
from earwitness.jobs.values import candidates_from, engines_of


def text(*names: str, metavar: str, help: str) -> Any:
    """An option that takes a value."""
    return Option(*names, metavar=metavar, help=help, show_default=False)


def written(*names: str, help: str) -> Any:
    """An option that names a file to write. If that is "-", the verdict goes to standard error."""

    def make_room(context: Context, path: str | None) -> str | None:
        if path == "-":
            context.with_resource(redirect_stdout(sys.stderr))
        return path

    return Option(*names, metavar="FILE", help=help, show_default=False, callback=make_room)


CertificateFile = Annotated[str, Argument(metavar="CERTIFICATE", help="The certificate's file.")]
Output = Annotated[str | None, written("-o", "--output", help="Write the certificate here.")]
Report = Annotated[str | None, written("--report", help="Write a page (.html) or drawing (.svg).")]
LinksFormat = Annotated[
    str | None,
    text(metavar="NAME", help=f"For --links, whatever its suffix: {', '.join(WRITABLE)}."),
]
Encoding = Annotated[
    str | None, text(metavar="NAME", help="The code page of the network's and requirement's files.")
]
CandidateLinks = Annotated[
    str | None,
    text(metavar="all|K", help="The file lists sites: link all pairs, or each to its K nearest."),
]
ParallelLinks = Annotated[bool, Option("--parallel-links", help="Repeated links fail separately.")]
Existing = Annotated[
    list[str] | None, text(metavar="FILE", help="These links are built: kept, and free.")
]
Forbid = Annotated[list[str] | None, text(metavar="FILE", help="These links may not be used.")]
Engines = Annotated[
    str | None,
    text(metavar="LIST", help="Out of networkx,z3,ortools. By default, all while they are quick."),
]
Formal = Annotated[
    bool | None,
    Option(
        "--formal/--no-formal",
        help="Run the checker that is proved in Coq. By default, while it is quick.",
        show_default=False,
    ),
]
TimeLimit = Annotated[float, Option(metavar="S", help="Seconds to search the whole network.")]
Seed = Annotated[int, Option(metavar="N", help="The same seed gives the same certificate.")]
Json = Annotated[bool, Option("--json", help="Print one JSON object.")]


@dataclass(frozen=True)
class NetworkArguments:
    """The network's file, and how to read it."""

    network: Annotated[str, Argument(metavar="NETWORK", help="A file, or - for standard input.")]
    format: Annotated[
        str | None, text(metavar="NAME", help=f"If it cannot be told: {', '.join(READABLE)}.")
    ] = None
    columns: Annotated[
        str | None,
        text(metavar="A,B", help="A link's ends, as from,to or 2,3; and header or no-header."),
    ] = None
    graph: Annotated[
        int | None, text(metavar="N", help="Which graph or sheet of many, from 1.")
    ] = None
    encoding: Encoding = None
    candidates: CandidateLinks = None
    add: Annotated[
        list[str] | None, text(metavar="FILE", help="More links of the same network.")
    ] = None
    sites_file: Annotated[
        str | None, text(metavar="FILE", help="A table of the sites' coordinates and attributes.")
    ] = None
    links_where: Annotated[
        list[str] | None, text(metavar="KEY=VALUE", help="Read only links with this attribute.")
    ] = None
    copies: Annotated[
        str | None,
        text(metavar="NAME", help="This attribute counts circuits; implies --parallel-links."),
    ] = None

    @property
    def files(self) -> list[str | None]:
        """The files that the network is read from."""
        return [self.network, *(self.add or ()), self.sites_file]

    def read(self, stated: Candidates | None = None) -> Source:
        """Read the files, with any candidates that a certificate has `stated`; print the notes."""
        shape = Shape(
            add=self.add or (),
            sites=self.sites_file,
            selection=Selection(self.links_where or (), self.copies),
            candidates=candidates_from(self.candidates) or stated,
            stated=stated is not None,
        )
        source = read_network(
            self.network,
            shape,
            format=self.format,
            columns=self.columns,
            graph=self.graph,
            encoding=self.encoding,
        )
        terminal.note(*source.notes)
        return source

    def command(self, name: str, file: str, requirement: "RequirementArguments | None") -> str:
        """The command that checks or audits a file against this network."""
        words = ["earwitness", name, self.network, file]
        asked = vars(requirement) if requirement else {"candidates": None}
        values = {**vars(self), **asked, "network": None}
        for key, value in values.items():
            for each in value if isinstance(value, list) else [value]:
                if each is not None and each is not False:
                    words += [f"--{key.replace('_', '-')}", *([] if each is True else [str(each)])]
        return shlex.join(words)

    def check_command(
        self, certificate: str | None, requirement: "RequirementArguments | None" = None
    ) -> str:
        """The command that checks a certificate against this network."""
        return self.command("check", certificate or "certificate.json", requirement)


@dataclass(frozen=True)
class RequirementArguments:
    """What must survive. With none of these, whatever survives a link failure today."""

    survive: Annotated[
        str | None, text(metavar="link|site", help="What may fail. The default is link.")
    ] = None
    critical: Annotated[
        list[str] | None, text(metavar="FILE", help="Protect every two of these sites, one a line.")
    ] = None
    critical_where: Annotated[
        list[str] | None, text(metavar="KEY=VALUE", help="Sites with this attribute are critical.")
    ] = None
    terminals: Annotated[
        bool, Option("--terminals", help="The terminals of an STP file are critical.")
    ] = False
    pairs: Annotated[
        list[str] | None,
        text(metavar="FILE", help="Protect these pairs; a third column gives their paths."),
    ] = None
    demands: Annotated[
        bool, Option("--demands", help="Protect the demand pairs of an SNDlib file.")
    ] = False
    all_pairs: Annotated[bool, Option("--all-pairs", help="Protect every pair.")] = False
    paths: Annotated[
        int | None, text(metavar="K", help="Disjoint paths for a protected pair. The default is 2.")
    ] = None
    where_possible: Annotated[
        bool, Option("--where-possible", help="Lower a requirement that the network cannot meet.")
    ] = False
    parallel_links: ParallelLinks = False
    cost: Annotated[
        str | None, text(metavar="NAME", help="Minimise the sum of this link attribute or column.")
    ] = None
    score: Annotated[
        str | None, text(metavar="NAME", help="A link costs 1 less this attribute, from 0 to 1.")
    ] = None
    distance: Annotated[
        bool, Option("--distance", help="A link costs the distance between its ends.")
    ] = False
    existing: Existing = None
    forbid: Forbid = None
    optional_sites: Annotated[
        bool, Option("--optional-sites", help="Connect only the sites that the requirement names.")
    ] = False
    connect: Annotated[
        list[str] | None,
        text(metavar="FILE", help="These sites need one path; implies --optional-sites."),
    ] = None
    candidates: CandidateLinks = None
    encoding: Encoding = None

    @property
    def files(self) -> list[str]:
        """The files that the requirement is read from."""
        lists = self.critical, self.pairs, self.existing, self.forbid, self.connect
        return [path for paths in lists for path in paths or ()]

    def request(self, source: Source, engines: str | None, **others: Any) -> Request:
        """Read the requirement's files, and print the readers' notes."""
        notes: list[str] = others.pop("notes", [])

        def read(reader: Callable[..., list[Any]], paths: list[str] | None, within: Source) -> Any:
            lists = [reader(p, within, encoding=self.encoding, notes=notes) for p in paths or ()]
            return [item for items in lists for item in items] if lists else None

        flags = self._flags()
        flags["existing"] = read(_read_links, self.existing, source)
        flags["forbid"] = read(partial(_read_links, every_link=True), self.forbid, source)
        named = with_new_sites(source, flags["existing"])
        flags["critical"] = read(read_sites, self.critical, named)
        flags["pairs"] = read(read_pairs, self.pairs, named)
        flags["connect"] = read(read_sites, self.connect, named)
        flags["candidates"] = candidates_from(self.candidates)
        terminal.note(*notes)
        return Request(source, engines=engines_of(engines), notes=notes, **flags, **others)

    def request_to_check(
        self,
        network: NetworkArguments,
        certificate: bytes,
        engines: str | None,
        formal: bool | None,
    ) -> Request:
        """With no flags, the certificate says how to make links from a list of sites."""
        stated = None if asks_anything(self._flags()) else candidates_of(certificate)
        return self.request(network.read(stated), engines, formal=formal)

    def _flags(self) -> dict[str, Any]:
        given = vars(self).items()
        return {key: None if value == [] else value for key, value in given if key != "encoding"}


def _read_links(path: str, source: Source, *, notes: list[str], **options: Any) -> list[Link]:
    links, remarks = read_design(path, source, **options)
    notes += remarks
    return links


def check_outputs(outputs: Iterable[str | None], inputs: Iterable[str | None]) -> None:
    """Fail before the work if an output cannot be written, or would replace another file in use."""
    inputs = list(inputs)
    if inputs.count("-") > 1:
        raise InputError("two files cannot both come from standard input")
    used = {os.path.realpath(path) for path in inputs if path and path != "-"}
    for path in outputs:
        if path is not None:
            check_writable(path)
            real = os.path.realpath(path)
            if real in used and (os.path.isfile(real) or not os.path.exists(real)):
                raise InputError(f"{path} is already in use by this command; choose another name")
            used.add(real)


def grouped(command: Callable[..., int]) -> Callable[..., int]:
    """Let a command take a data class of arguments as one parameter; typer sees its fields."""
    own = inspect.signature(command).parameters
    groups = {
        name: inspect.signature(parameter.annotation).parameters
        for name, parameter in own.items()
        if parameter.annotation in (NetworkArguments, RequirementArguments)
    }

    @wraps(command)
    def flat(**values: Any) -> int:
        for name, keys in groups.items():
            values[name] = own[name].annotation(**{key: values[key] for key in keys})
        return command(**{name: values[name] for name in own})

    parameters = {
        key: parameter.replace(kind=inspect.Parameter.KEYWORD_ONLY)
        for name in own
        for key, parameter in groups.get(name, {name: own[name]}).items()
    }
    flat.__dict__["__signature__"] = inspect.Signature(list(parameters.values()))
    flat.__annotations__ = {key: parameter.annotation for key, parameter in parameters.items()}
    return flat
