"""The certificate, and its JSON."""

import json
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from typing import Annotated, Any, Literal

import msgspec
from msgspec import UNSET, Meta, Struct, UnsetType

from earwitness.certificates.errors import NotJsonError, Rejection
from earwitness.certificates.evidence import Evidence, Number, Whole
from earwitness.certificates.network import Link as Link
from earwitness.certificates.problem import Candidates, Problem, Survive
from earwitness.certificates.problem.cables import CopyNumber
from earwitness.certificates.stored import Paths, StoredProblem, StoredRequirement, StoredScope

FORMAT = 3  # the latest

Design = Sequence[Link]
Copies = tuple[int, ...] | None  # as in `Certificate.design_copies`

_GUARANTEES = {
    "dfs": Fraction(3, 2),
    "cuts": Fraction(3, 2),
    "local": Fraction(7, 4),
    "ears": Fraction(5, 3),
    "best": Fraction(3, 2),
}


def guarantee(solver: str, paths: int = 2) -> Fraction | None:
    """The ratio of kept links to proved bound that a solver never exceeds, if it has one."""
    if solver == "sparse" or (solver == "best" and paths > 2):  # which starts from `sparse`
        return Fraction(max(paths, 2))
    return _GUARANTEES.get(solver)


def guarantee_for(solver: str, problem: Problem) -> Fraction | None:
    """Likewise, where none holds beyond the paper's kind of problem."""
    return None if problem.priced or not problem.is_plain else guarantee(solver, problem.most_paths)


class _Record(Struct, frozen=True, forbid_unknown_fields=True):
    pass


class BlockBound(_Record, frozen=True):
    """Every design has `bound` links or more, or that cost, in the block of these sites."""

    sites: list[str]
    bound: Number
    evidence: Evidence


class Obstacle(_Record, frozen=True):
    """Fewer sites, links and risk groups than the pair needs paths, whose failure separates it."""

    pair: tuple[str, str | None]  # None stands for the sources
    sites: tuple[str, ...]
    links: tuple[Link, ...]
    risks: tuple[str, ...] | UnsetType = UNSET


class Certificate(_Record, frozen=True, kw_only=True):
    """A design with the proof of a lower bound, or what rules out every design.

    That is an obstacle; or, if it is `over_budget`, a bound on the cost that exceeds the budget.
    """

    format: Literal[1, 2, 3]
    network: str
    survive: Survive
    requirement: StoredRequirement
    scope: StoredScope | UnsetType = UNSET
    solver: str
    guarantee: Annotated[str, Meta(pattern=r"^[1-9][0-9]{0,8}(/[1-9][0-9]{0,8})?$")] | None
    lower_bound: Number
    design: tuple[Link, ...]
    # Which copy each of those is, as in `NamedCopy`. Without, a link's first copies are meant.
    design_copies: tuple[CopyNumber, ...] | UnsetType = UNSET
    given_up: tuple[str, ...] | UnsetType = UNSET
    blocks: list[BlockBound]
    whole: Whole | UnsetType = UNSET  # in place of `blocks` and `degrees`
    # (site, partner, paths): the site needs that many paths to its partner, so that many links.
    degrees: list[tuple[str, str, Paths]]
    obstacle: Obstacle | None
    over_budget: bool | UnsetType = UNSET

    def __post_init__(self) -> None:
        if (self.scope is UNSET) != (self.format == 1):
            raise ValueError(
                "a certificate has a `scope` if its format is 2 or later, and only then"
            )
        if self.format < self.problem.scope.least_format:
            raise ValueError(f"format {self.format} cannot hold this `scope`")
        later: list[object] = [self.design_copies, self.given_up, self.whole, self.over_budget]
        if self.obstacle is not None:
            later.append(self.obstacle.risks)
        if self.format < 3 and any(value is not UNSET for value in later):
            raise ValueError(f"format {self.format} cannot hold this design or its proof")
        if self.design_copies is not UNSET and len(self.design_copies) != len(self.design):
            raise ValueError("`design_copies` needs one entry for each link of `design`")

    @property
    def has_design(self) -> bool:
        """If not, it says that none is feasible."""
        return self.obstacle is None and not self.over_budget

    @property
    def copies(self) -> Copies:
        """The copies that the design names, if it does."""
        return self.design_copies or None

    @property
    def problem(self) -> StoredProblem:
        """What it says that it was made for."""
        scope = StoredScope() if self.scope is UNSET else self.scope
        return StoredProblem(self.network, self.survive, self.requirement, scope)


def encode(certificate: Certificate) -> bytes:
    """JSON with one top-level key a line."""
    fields = [item for item in msgspec.structs.asdict(certificate).items() if item[1] is not UNSET]
    lines = (b'"%s": %s' % (key.encode(), msgspec.json.encode(value)) for key, value in fields)
    return b"{\n" + b",\n".join(lines) + b"\n}\n"


def decode(data: bytes | str) -> Certificate:
    """Raises `NotJsonError`, or `Rejection` for JSON that is no certificate."""
    try:
        document = json.loads(data, object_pairs_hook=_without_repeats)
    except (json.JSONDecodeError, UnicodeError) as error:
        raise NotJsonError(f"not JSON: {error}") from None
    except RecursionError:
        raise Rejection("format", "the JSON is nested too deeply") from None
    except ValueError:
        raise Rejection("format", "a number is too large") from None
    return _converted(document)


def convert(document: object) -> Certificate:
    """The certificate in a parsed JSON document, with no coercion of types."""
    # msgspec takes a part that is already of its class on trust, so the whole is read once more.
    return decode(msgspec.json.encode(_converted(document)))


def _converted(document: object) -> Certificate:
    version = document.get("format") if isinstance(document, dict) else None
    if type(version) is int and version > FORMAT:
        raise Rejection("format", f"this Earwitness reads formats up to {FORMAT}; upgrade it")
    try:
        certificate = msgspec.convert(document, Certificate)
        msgspec.json.encode(certificate)  # JSON can spell half a surrogate pair, which is no text
    except (msgspec.ValidationError, UnicodeError, TypeError) as error:
        raise Rejection("format", str(error)) from None
    return certificate


def candidates_of(document: object) -> Candidates | None:
    """How a certificate, as JSON or parsed, says that its links were made. This checks nothing."""
    with suppress(msgspec.MsgspecError, ValueError, RecursionError):
        if not isinstance(document, bytes):
            return msgspec.convert(document, _Outline).scope.candidates
        text = document.decode(json.detect_encoding(document))
        return msgspec.json.decode(text, type=_Outline).scope.candidates
    return None


class _Making(Struct):
    candidates: Candidates | None = None


class _Outline(Struct):
    scope: _Making = msgspec.field(default_factory=_Making)


def _without_repeats(items: list[tuple[str, Any]]) -> dict[str, Any]:
    # Readers disagree on which of two equal keys counts, so such a file has no one meaning.
    document: dict[str, Any] = {}
    for key, value in items:
        if key in document:
            raise Rejection("format", f"duplicate key {key!r}")
        document[key] = value
    return document
