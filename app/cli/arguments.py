"""The arguments that several commands share."""

import inspect
import os
import shlex
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial, wraps
from typing import Annotated, Any, TypeAlias

from typer import Argument

from earwitness.certificates.certificate import Link, candidates_of
from earwitness.certificates.errors import InputError
from earwitness.certificates.problem.offer import Candidates
from earwitness.cli import terminal
from earwitness.cli.options import CHECKING, COSTS, OUTPUT, READING, REQUIREMENT, SEARCH
from earwitness.formats import (
    READABLE,
    WRITABLE,
    Shape,
    read_design,
    read_network,
    read_pairs,
    read_sites,
)
from earwitness.formats.files import base_name, check_writable
from earwitness.formats.shaping.selection import Selection
from earwitness.formats.source import Source
from earwitness.jobs.links import with_new_sites
from earwitness.jobs.request import Files, Request, asks_anything
from earwitness.jobs.values import TIME_LIMIT, candidates_from, engines_of

_FILE_OPTIONS = "add", "sites_file", "critical", "pairs", "existing", "forbid", "connect"

Text: TypeAlias = str | None
Texts: TypeAlias = list[str] | None  # of an option that may be repeated

CertificateFile = Annotated[
    str, Argument(metavar="CERTIFICATE", help="This file holds the certificate, as -o wrote it.")
]
Output = Annotated[Text, OUTPUT.written("Write the certificate here, as JSON.", "-o", "--output")]
Report = Annotated[
    Text, OUTPUT.written("Write a page (.html) or a drawing (.svg) here.", "--report")
]
LinksFormat = Annotated[
    Text,
    OUTPUT.value("NAME", f"Write --links as one of {', '.join(WRITABLE)}, whatever its suffix."),
]
Json = Annotated[bool, OUTPUT.switch("Print one JSON object in place of words.", "--json")]
Encoding = Annotated[Text, READING.value("NAME", "Read text in this code page, such as cp1250.")]
CandidateLinks = Annotated[
    Text,
    COSTS.value(
        "all|K",
        "Take the file as a list of sites, and link all pairs, or each site to its K nearest. "
        "This implies --distance.",
    ),
]
ParallelLinks = Annotated[
    bool, COSTS.switch("Count repeated links as links that fail separately.", "--parallel-links")
]
Existing = Annotated[Texts, COSTS.value("FILE", "Keep the links in this file, at no cost.")]
Forbid = Annotated[Texts, COSTS.value("FILE", "Never use the links in this file.")]
Engines = Annotated[
    Text,
    CHECKING.value(
        "LIST", "Ask these of networkx,z3,ortools. By default all run, while they are quick."
    ),
]
Formal = Annotated[
    bool | None,
    CHECKING.switch(
        "Always, or never, run the checker that is proved in Coq. By default it runs while it is "
        "quick.",
        "--formal/--no-formal",
    ),
]
TimeLimit = Annotated[
    float, SEARCH.value("S", f"Search for at most S seconds. The default is {TIME_LIMIT:g}.")
]
Seed = Annotated[
    int, SEARCH.value("N", "Draw from this seed; the same one gives the same certificate.")
]


@dataclass(frozen=True)
class NetworkArguments:
    """The network's file, and how to read it."""

    network: Annotated[
        str,
        Argument(metavar="NETWORK", help="This file lists the links; - is standard input."),
    ]
    format: Annotated[
        Text, READING.value("NAME", f"Read the network as one of {', '.join(READABLE)}.")
    ] = None
    columns: Annotated[
        Text,
        READING.value(
            "A,B",
            "Take a link's ends from these columns, such as from,to or 2,3. Add header or "
            "no-header to say what the first row is.",
        ),
    ] = None
    graph: Annotated[
        int | None, READING.value("N", "Read this graph or sheet of many, counted from 1.")
    ] = None
    encoding: Encoding = None
    candidates: CandidateLinks = None
    add: Annotated[Texts, READING.value("FILE", "Add the links in this file to the network.")] = (
        None
    )
    sites_file: Annotated[
        Text, READING.value("FILE", "Take the sites' coordinates and attributes from this table.")
    ] = None
    links_where: Annotated[
        Texts, READING.value("KEY=VALUE", "Read only the links that have this attribute.")
    ] = None
    copies: Annotated[
        Text,
        READING.value(
            "NAME", "Count a link's circuits by this attribute. This implies --parallel-links."
        ),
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
        """The command that checks or audits a file against this network, in the files' folder."""
        words = ["earwitness", name, base_name(self.network), base_name(file)]
        asked = vars(requirement) if requirement else {"candidates": None}
        values = {**vars(self), **asked, "network": None}
        for key, value in values.items():
            for each in value if isinstance(value, list) else [value]:
                if each is not None and each is not False:
                    text = base_name(each) if key in _FILE_OPTIONS else str(each)
                    words += [f"--{key.replace('_', '-')}", *([] if each is True else [text])]
        return shlex.join(words)

    def among(self, requirement: "RequirementArguments", *others: Text, **subjects: Text) -> Files:
        """All the files of a command that has this requirement, and these further ones."""
        rest = filter(None, [self.sites_file, *requirement.files, *others])
        return Files([self.network, *(self.add or ())], others=list(rest), **subjects)

    def check_command(
        self, certificate: str | None, requirement: "RequirementArguments | None" = None
    ) -> str:
        """The command that checks a certificate against this network."""
        return self.command("check", certificate or "certificate.json", requirement)


@dataclass(frozen=True)
class RequirementArguments:
    """What must survive. With none of these, whatever survives a link failure today."""

    survive: Annotated[
        Text,
        REQUIREMENT.value(
            "link|site", "Survive the failure of any one link (the default), or of any one site."
        ),
    ] = None
    critical: Annotated[
        Texts, REQUIREMENT.value("FILE", "Protect every two of the sites in this file, one a line.")
    ] = None
    critical_where: Annotated[
        Texts, REQUIREMENT.value("KEY=VALUE", "Protect every two sites that have this attribute.")
    ] = None
    terminals: Annotated[
        bool, REQUIREMENT.switch("Protect every two terminals of an STP file.", "--terminals")
    ] = False
    pairs: Annotated[
        Texts,
        REQUIREMENT.value(
            "FILE", "Protect the pairs in this table. A third column gives their paths."
        ),
    ] = None
    demands: Annotated[
        bool, REQUIREMENT.switch("Protect the demand pairs of an SNDlib file.", "--demands")
    ] = False
    all_pairs: Annotated[
        bool,
        REQUIREMENT.switch(
            "Protect every pair. By default, every pair that the network can protect is.",
            "--all-pairs",
        ),
    ] = False
    paths: Annotated[
        int | None,
        REQUIREMENT.value("K", "Give a protected pair K disjoint paths. The default is 2."),
    ] = None
    where_possible: Annotated[
        bool,
        REQUIREMENT.switch("Lower a requirement that the network cannot meet.", "--where-possible"),
    ] = False
    cost: Annotated[
        Text, COSTS.value("NAME", "Minimise the sum of this link attribute or column.")
    ] = None
    score: Annotated[
        Text, COSTS.value("NAME", "Let a link cost 1 less this attribute, which is from 0 to 1.")
    ] = None
    distance: Annotated[
        bool, COSTS.switch("Let a link cost the distance between its ends.", "--distance")
    ] = False
    parallel_links: ParallelLinks = False
    existing: Existing = None
    forbid: Forbid = None
    optional_sites: Annotated[
        bool,
        REQUIREMENT.switch(
            "Connect only the sites that the requirement names.", "--optional-sites"
        ),
    ] = False
    connect: Annotated[
        Texts,
        REQUIREMENT.value(
            "FILE", "Give the sites in this file one path. This implies --optional-sites."
        ),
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
        path: str,
        engines: str | None,
        formal: bool | None,
    ) -> Request:
        """With no flags, the certificate says how to make links from a list of sites."""
        stated = None if asks_anything(self._flags()) else candidates_of(certificate)
        files = network.among(self, certificate=path)
        return self.request(network.read(stated), engines, formal=formal, files=files)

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
