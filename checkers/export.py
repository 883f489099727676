"""A claim and its hints as a file for Coq, which then needs neither extraction nor Python.

It is written to be read: an auditor must be able to tell that it is about their own files.
"""

import json
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import chain
from typing import TypeVar

from earwitness.certificates.certificate import Certificate
from earwitness.checkers.hints.assembly import hints_for
from earwitness.checkers.trusted.claim import Claim
from earwitness.checkers.trusted.extracted import TYPES
from earwitness.checkers.trusted.terms import Term, Type, claim_term, problem_term

Item = TypeVar("Item")

_LONGEST = 500  # items of a list in one definition; Coq's parser recurses over them
_LINE = 8  # items

_FIELDS = {  # of Spec.v's records, in its order
    "problem": "sites links survive all_pairs critical paths pairs where_possible optional_sites "
    "connect risks safe_links safe_sites sources supply except_unavoidable stakes budget",
    "stake": "staked worth",
    "risk": "risk_name risk_links risk_sites",
    "link": "name one other price existing",
    "demand": "source target amount",
    "ratio": "numerator denominator",
}
_SOLVED = {  # the parts of that claim, with their types
    "the_design": "list positive",
    "the_given_up": "list positive",
    "the_cost": "Z",
    "the_objective": "Z",
    "the_bound": "Z",
    "the_ratios": "list ratio",
}


def recipe(sources: str, file: str) -> str:
    """A line for any POSIX shell that checks the file. Both paths must be quoted for it."""
    copy = f'cp {sources}/*.v "$folder" && cp {file} "$folder/Verdict.v"'
    build = "coqdep -sort -Q . Earwitness Verdict.v | xargs -n 1 coqc -Q . Earwitness"
    return f'(folder=$(mktemp -d) && {copy} && cd "$folder" && {build})'


def theorem(claim: Claim, certificate: Certificate, file: str) -> str:
    """The text of a `.v` file of this name, whose theorem `verdict` is the claim."""
    has_proof = claim.design is None or claim.bound is not None
    writer = _Writer()
    hints = writer.text(hints_for(claim, certificate if has_proof else None), "hints")
    lines = [
        *_heading(claim, file),
        "From Earwitness Require Import Check.",
        "Local Open Scope positive_scope.",
        *_problem(claim),
        *_claim(claim),
        "",
        "(* The hints need no reading: with wrong ones, the proof below fails. *)",
        *writer.parts,
        f"Definition the_hints : hints := {hints}.",
        "",
        "Theorem verdict : holds the_problem the_claim.",
        "Proof. apply (check_sound _ _ the_hints); vm_compute; reflexivity. Qed.",
        "Print Assumptions verdict.",
    ]
    return "\n".join(lines) + "\n"


def _heading(claim: Claim, file: str) -> Iterator[str]:
    offer, costs = claim.problem.offer, claim.problem.offer.listed_costs
    yield "(* Written by Earwitness. Spec.v says what the theorem at the end means."
    yield ""
    yield f"   The network as it was read has the digest {offer.digest},"
    yield "   which earwitness info --json gives for the same files and flags."
    if costs is None:
        yield f"   It has no costs: a new link has the price {claim.price_scale}."
    else:
        name = "" if costs.name is None else f" {_in_comment(costs.name)}"
        yield f"   Its costs have the digest {costs.record.digest}."
        how = "rounded" if costs.rounded else "exactly"
        yield f"   They come from the {costs.source}{name}, {how}."
        yield f"   A price of {10 ** _price_decimals(claim)} below is a cost of 1 in your files."
    yield "   An existing link has the price 0."
    if claim.problem.objective.gives_up:
        yield f"   A worth of {10**claim.problem.unit.decimals} is a weight or penalty of 1."
    if (budget := claim.problem.objective.budget) is not None:
        yield f"   The budget is {budget}, or below the price of all links if that is less."
    for u, v in offer.forbidden:
        yield f"   Forbidden, and so left out: {_in_comment(u)},{_in_comment(v)}"
    yield ""
    yield "   In a clone of Earwitness, this checks it and prints: Closed under the global context"
    yield f"   {recipe('proofs/coq', file if re.fullmatch(r'[A-Za-z0-9_./-]+', file) else 'FILE')}"
    yield "*)"


def _price_decimals(claim: Claim) -> int:
    problem = claim.problem
    return (problem.unit if problem.rate else problem.offer.unit).decimals


def _problem(claim: Claim) -> Iterator[str]:
    """Each site and each link has a line, which ends in what the user's files call it."""
    names = list(map(_in_comment, claim.problem.network.sites))
    kept = set() if claim.design is None else set(claim_term(claim)[1])
    writer, decimals = _Writer("demands"), _price_decimals(claim)

    def described(link: Term) -> str:
        _, name, u, v, price, exists = link
        state = "existing" if exists else "kept" if name in kept else "dropped"
        return f"{names[u - 1]},{names[v - 1]},{Decimal(f'{price}e-{decimals}'):f},{state}"

    yield from _table(
        "the_sites", "site", [(str(k), f"site {name}") for k, name in enumerate(names, 1)]
    )
    links = [(writer.text(link, "link"), f"link {described(link)}") for link in claim.links]
    yield from _table("the_links", "link", links)
    terms = dict(zip(_FIELDS["problem"].split(), problem_term(claim)[1:], strict=True))
    tables = _named_lists(claim, terms, writer)
    listed = {"sites", "links", *tables}
    values = [
        f"the_{key}" if key in listed else writer.text(term, kind)
        for (key, term), kind in zip(terms.items(), TYPES["problem"]["Problem"], strict=True)
    ]
    yield from [*writer.parts, *chain.from_iterable(tables.values()), ""]
    yield "Definition the_problem : problem := {|"
    yield ";\n".join(f"  {assignment}" for assignment in _assignments("problem", values))
    yield "|}."


def _named_lists(claim: Claim, terms: dict[str, Term], writer: "_Writer") -> dict[str, list[str]]:
    """By field: the lines for groups, safe parts, sources, supply and stakes, if any."""
    sites = claim.problem.network.sites

    def site(number: int) -> str:
        return _in_comment(sites[number - 1])

    def link(name: int) -> str:
        return ",".join(map(site, claim.links[name - 1][2:4]))

    def risk(term: Term) -> str:
        _, number, links, own_sites = term
        name = _in_comment(claim.problem.failures.risks[number - 1].name)
        return f"{name}: {'; '.join([*map(link, links), *map(site, own_sites)])}"

    def stake(term: Term) -> str:
        return f"{site(term[1])},{Decimal(f'{term[2]}e-{claim.problem.unit.decimals}'):f}"

    lists: list[tuple[str, str, str, Callable[[Term], str]]] = [
        ("risks", "risk", "risk group", risk),
        ("safe_links", "positive", "safe link", link),
        ("safe_sites", "positive", "safe site", site),
        ("sources", "positive", "source", site),
        ("supply", "positive", "supply", site),
        ("stakes", "stake", "at stake", stake),
    ]
    tables = {}
    for key, kind, word, describe in lists:
        rows = [(writer.text(item, kind), f"{word} {describe(item)}") for item in terms[key]]
        if rows:
            tables[key] = list(_table(f"the_{key}", kind, rows))
    return tables


def _claim(claim: Claim) -> Iterator[str]:
    yield ""
    if claim.design is None:
        verdict = "Infeasible" if claim.bound is None else f"OverBudget {claim.bound}"
        yield f"Definition the_claim : claim := {verdict}."
        return
    writer = _Writer("design")
    values = list(map(writer.text, claim_term(claim)[1:], TYPES["claim"]["Solved"]))
    yield from writer.parts
    for (part, kind), value in zip(_SOLVED.items(), values, strict=True):
        yield f"Definition {part} : {kind} := {value}."
    yield f"Definition the_claim : claim := Solved {' '.join(_SOLVED)}."


def _table(name: str, kind: str, rows: Sequence[tuple[str, str]]) -> Iterator[str]:
    """A list with one item a line, and a comment on each."""
    yield ""
    runs = list(_runs(rows, _LONGEST)) or [[]]
    parts = [name] if len(runs) == 1 else [f"{name}_{number}" for number in range(len(runs))]
    for part, run in zip(parts, runs, strict=True):
        yield f"Definition {part} : list {kind} :="
        yield from (f"  {item} :: (* {comment} *)" for item, comment in run)
        yield "  []."
    if len(runs) > 1:
        yield f"Definition {name} := concat [{'; '.join(parts)}]."


def _assignments(kind: str, values: Sequence[str]) -> list[str]:
    return [f"{name} := {value}" for name, value in zip(_FIELDS[kind].split(), values, strict=True)]


def _in_comment(name: str) -> str:
    """A name as JSON, without a quote or a star inside it, so that it cannot end the comment."""
    plain = json.dumps(name, ensure_ascii=not name.isprintable())
    escaped = plain[1:-1].replace('"', "u0022").replace("*", "\\u002a")
    return f'"{escaped}"'


@dataclass(eq=False)
class _Writer:
    """Writes terms, with the parts of their long lists as definitions of their own."""

    prefix: str = "hints"
    parts: list[str] = field(default_factory=list)

    def text(self, term: Term, kind: Type) -> str:
        if kind in ("positive", "z", "bool"):
            return f"({term})%Z" if kind == "z" else str(term).lower()
        if kind[0] == "option":
            return "None" if term is None else f"(Some {self.text(term, kind[1])})"
        if kind[0] == "prod":
            return "({}, {})".format(*map(self.text, term, kind[1:]))
        if kind[0] == "list":
            return self._list([self.text(item, kind[1]) for item in term])
        values = list(map(self.text, term[1:], TYPES[kind][term[0]]))
        if kind in _FIELDS:
            return "{| " + "; ".join(_assignments(kind, values)) + " |}"
        return f"({' '.join([term[0], *values])})" if values else str(term[0])

    def _list(self, items: list[str]) -> str:
        if len(items) <= _LONGEST:
            return "[{}]".format(";\n  ".join(map("; ".join, _runs(items, _LINE))))
        names = []
        for run in _runs(items, _LONGEST):
            names.append(f"{self.prefix}_{len(self.parts)}")
            self.parts.append(f"Definition {names[-1]} := {self._list(list(run))}.")
        return f"(concat {self._list(names)})"


def _runs(items: Sequence[Item], length: int) -> Iterator[Sequence[Item]]:
    return (items[start : start + length] for start in range(0, len(items), length))
