"""`earwitness prove`."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument

from earwitness.cli import terminal
from earwitness.cli.arguments import Json, Text
from earwitness.cli.options import CLAIMS, OUTPUT, RUNNING
from earwitness.formats.files import folder_writer
from earwitness.formats.phrases import count
from earwitness.jobs.outcome import EXIT_CODES
from earwitness.jobs.values import seconds, whole_number

if TYPE_CHECKING:
    from earwitness.proofs.claims import Claim, Finding

_SITES = range(4, 11)  # a chord takes 4 sites; past 10, z3 would not finish
_COLUMNS = "{:<16}{:<13}{:<29}{:<16}{}"
_VERDICTS = {"rejected": ("refuted", "vacuous"), "undecided": ("undecided",)}
_NO_COQ = "here, since Coq is not installed"


def prove(
    names: Annotated[
        list[str] | None,
        Argument(
            metavar="[NAME]...", help="Check only these claims, each in detail.", show_default=False
        ),
    ] = None,
    sites: Annotated[
        int, CLAIMS.value("N", "Check every graph of up to N sites. The default is 6.")
    ] = 6,
    time_limit: Annotated[
        float | None, RUNNING.value("S", "Give up on a z3 query after S seconds.")
    ] = None,
    smtlib: Annotated[
        Text, OUTPUT.value("FOLDER", "Write the z3 queries here, as SMT-LIB 2.")
    ] = None,
    list_only: Annotated[bool, OUTPUT.switch("List the claims, and check none.", "--list")] = False,
    json: Json = False,
) -> int:
    """Check the theorems that verdicts rest on.

    Coq and z3 check the lemmas behind the checker and the solvers' guarantees.

    \b
    Example:
      earwitness prove theorem-1
    """
    from earwitness.proofs.catalogue import select
    from earwitness.proofs.claims import Settings, examine

    claims = select(names or ())
    whole_number(sites, "--sites", _SITES[0], _SITES[-1])
    limit = seconds(time_limit)
    if list_only:
        if json:
            terminal.say_json({"claims": [_claim_as_json(claim, sites) for claim in claims]})
        else:
            terminal.say(*(f"{claim.name:<16}{claim.says}" for claim in claims))
        return 0
    settings = Settings(sites, limit, None if smtlib is None else folder_writer(smtlib))
    if not json:
        terminal.say(_COLUMNS.format("claim", "how", "sizes", "result", "false variants refuted"))
    findings = []
    for claim in claims:
        with terminal.status() as show:
            show(f"Checking {claim.name}")
            findings.append(finding := examine(claim, settings))
        if not json:
            terminal.say(*_lines(finding, sites, detailed=bool(names)))
    verdict, reason = _verdict(findings)
    if json:
        entries = [_claim_as_json(each.claim, sites) | _as_json(each) for each in findings]
        document = {"verdict": verdict, "sites": sites, "claims": entries}
        terminal.say_json(document | ({"reason": reason} if reason else {}))
    else:
        terminal.say("", *_totals(findings, sites))
    return EXIT_CODES[verdict]


def _verdict(findings: "Sequence[Finding]") -> tuple[str, str | None]:
    """A claim that fails outweighs one that is undecided."""
    for verdict, statuses in _VERDICTS.items():
        for finding in findings:
            if finding.status in statuses:
                return verdict, f"{finding.claim.name} is {finding.status}: {finding.reason}"
    return "verified", None


def _lines(finding: "Finding", sites: int, *, detailed: bool) -> Iterator[str]:
    claim, refutations = finding.claim, finding.refutations
    how, sizes = claim.method.name, claim.method.sizes(sites)
    yield _COLUMNS.format(claim.name, how, sizes, finding.result, len(refutations) or "").rstrip()
    if detailed or finding.reason:
        yield f"  {claim.says}"
    yield f"  It assumes {claim.assumes}."
    if detailed and (theorems := _theorems(claim)):
        yield f"  in Coq: {', '.join(theorems)}"
    if detailed:
        for each in refutations:
            yield f"  false ({each.case}): {each.variant}"
            yield f"    {each.counterexample}"
    if finding.reason:
        yield f"  {finding.status}: {finding.reason}"


def _totals(findings: "Sequence[Finding]", sites: int) -> Iterator[str]:
    def meaning(finding: "Finding") -> str:
        if finding.status == "holds":
            return finding.claim.method.meaning.format(sites=sites)
        return _NO_COQ if finding.status == "not re-checked" else ""

    for (result, words), number in Counter((f.result, meaning(f)) for f in findings).items():
        yield f"{count(number, 'claim')} {result} {words}".rstrip()


def _claim_as_json(claim: "Claim", sites: int) -> dict[str, Any]:
    from earwitness.proofs.catalogue import supported_evidence

    return {
        "name": claim.name,
        "statement": claim.says,
        "assumes": claim.assumes,
        "how": claim.method.name,
        "sizes": claim.method.sizes(sites),
        "evidence": supported_evidence(claim),
        "theorems": _theorems(claim),
    }


def _theorems(claim: "Claim") -> Sequence[str]:
    from earwitness.proofs.claims import Theorems

    return claim.theorems if isinstance(claim, Theorems) else ()


def _as_json(finding: "Finding") -> dict[str, Any]:
    variants = [asdict(refutation) for refutation in finding.refutations]
    return {"result": finding.result, "reason": finding.reason, "false_variants": variants}
