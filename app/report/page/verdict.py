"""The page of a verdict: its facts, the evidence and the tables."""

from base64 import b64encode
from collections.abc import Iterator
from importlib.metadata import PackageNotFoundError, version

from earwitness.certificates.certificate import encode
from earwitness.formats.files import base_name
from earwitness.formats.phrases import count, listing
from earwitness.jobs.outcome import Outcome
from earwitness.jobs.routes import Routing
from earwitness.report.drawing.scene import Scene, sentence
from earwitness.report.drawing.svg import too_large
from earwitness.report.markup import Markup, joined, tag
from earwitness.report.page.evidence import evidence_marks, explanation
from earwitness.report.page.frame import Facts, fact_table, frame, note_facts
from earwitness.report.page.tables import audit_tables, design_tables, route_table, trench_table
from earwitness.report.words.amounts import amount, bound_words
from earwitness.report.words.audit import better_word, change_words, forgone_words, unknown_words
from earwitness.report.words.notes import all_notes
from earwitness.report.words.points import as_clause, kinds_words, waived
from earwitness.report.words.recheck import recheck_command
from earwitness.report.words.stakes import stake_clauses
from earwitness.report.words.verdict import ENGINE_NAMES, bound_clause, checker_lines, price_words
from earwitness.version import __version__

# A page stays small and quick: it has routes until it reaches either of these.
ROUTED_DEMANDS = 300
ROUTED_HOPS = 20_000

_PACKAGES = {"networkx": "networkx", "z3": "z3-solver", "ortools": "ortools"}  # by engine


def page(scene: Scene) -> Markup:
    """A whole HTML document."""
    findings = scene.outcome.findings
    better = better_word(scene.outcome)
    is_drawn = scene.outcome.verdict.lower_bound is not None and not too_large(scene)
    warnings, notes = note_facts(all_notes(scene.outcome), scene.request)
    verdict = scene.outcome.verdict
    return frame(
        scene,
        tone=scene.outcome.answer,
        facts=[*_facts(scene), *warnings],
        evidence=evidence_marks(scene.network, verdict) if is_drawn else {},
        sections=[
            ("Findings", list(audit_tables(scene, findings)) if findings else []),
            ("Shared trenches", list(trench_table(scene))),
            ("What was checked", [fact_table(_record(scene, notes))]),
            (f"Why no design is {better} than the bound", list(_explanation(scene))),
            ("Routes", list(_routes(scene))),
            ("Details", list(design_tables(scene))),
        ],
    )


def _facts(scene: Scene) -> Facts:
    """What stands above the drawing."""
    outcome = scene.outcome
    verdict, findings = outcome.verdict, outcome.findings
    for words in unknown_words(findings) if findings else ():
        yield "Unknown site", words[:1].upper() + words[1:]
    yield from scene.statements
    for title, (clause, points) in waived(outcome).items():
        yield title, sentence(as_clause(clause, points))
    if verdict.kept is not None:
        yield from result_facts(outcome)
    if findings is not None and (smaller := findings.smaller) is not None:
        title = f"{better_word(outcome).capitalize()} design"
        yield title, sentence(change_words(outcome, smaller))
        yield "It gives up", sentence(as_clause(*forgone_words(outcome, smaller)))
    yield from _not_counted(scene)


def _not_counted(scene: Scene) -> Facts:
    """Why the network's own weak points are drawn, and are no fault of the design."""
    problem, marks = scene.problem, scene.marks
    if problem is None or scene.kept is None or waived(scene.outcome):
        return
    if not problem.is_plain:
        if points := scene.outcome.feasible.unavoidable:
            why = "What these cut off even with every link in place does not count"
            yield "Not counted", f"No design survives the failure of {kinds_words(points)}. {why}."
        return
    failing = {point.site for point in scene.points}
    sites = [u for u, _ in scene.network.named(marks["cut-site"])] if "cut-site" in marks else []
    numbers = {"bridge": len(marks.get("bridge", ())), "cut site": len(set(sites) - failing)}
    if kinds := [count(number, noun) for noun, number in numbers.items() if number]:
        why = "none of them separates a pair of sites that must be protected"
        if problem.demands.where_possible:
            why = "protection is required only where the network allows it"
        unavoidable = f"No design can avoid the {listing(kinds)} in orange"
        yield "Not counted", f"{unavoidable}. These do not count, since {why}."


def result_facts(outcome: Outcome) -> Facts:
    """What a verified design secures and keeps, and its bound."""
    verdict, unit = outcome.verdict, outcome.unit
    for title, clause in stake_clauses(outcome).items():
        yield title, sentence(clause)
    kept = tag("strong", count(verdict.kept or 0, "link"))
    bound = tag("strong", amount(unit, verdict.lower_bound or 0))
    proved = (
        [f"no design {bound_words(unit)} ", bound] if verdict.ratio else [bound_clause(outcome)]
    )
    yield "Kept and bound", joined([kept, f" kept{price_words(outcome)}; ", *proved, "."])


def _record(scene: Scene, notes: Facts) -> Facts:
    """What an auditor needs to repeat the check."""
    outcome, network, verdict = scene.outcome, scene.network, scene.outcome.verdict
    size = f"{count(len(network.sites), 'site')} and {count(int(scene.offered.sum()), 'link')}"
    yield "Network", f"{size}."
    yield from notes
    yield "Digest", tag("code", outcome.request.source.network.digest(outcome.offer.parallel_links))
    versions = [f"Earwitness {__version__}"]
    versions += [f"{ENGINE_NAMES[e]} {_version(_PACKAGES[e])}" for e in verdict.remarks.engines]
    work = checker_lines(outcome) if verdict.certificate is not None else []
    yield "Checked by", " ".join([f"{listing(versions)}.", *work])
    yield "To re-check", joined([tag("code", recheck_command(outcome)), " ", *_attachment(scene)])


def _attachment(scene: Scene) -> Iterator[Markup]:
    """The page carries its certificate, so that whoever holds the network can re-check it."""
    if scene.certificate is not None and not too_large(scene):
        address = f"data:application/json;base64,{b64encode(encode(scene.certificate)).decode()}"
        name = base_name(scene.request.certificate_file or "-")
        name = "certificate.json" if name == "-" else name
        yield tag("a", "Save the certificate", download=name, href=address)


def _routes(scene: Scene) -> Iterator[Markup]:
    if scene.outcome.verdict.design is None or too_large(scene):
        return
    try:
        routing = Routing(scene.outcome)
    except ModuleNotFoundError:  # a report is a check, which whoever trusts no solver can make
        yield tag("p", "This installation has no solvers, and so nothing that finds routes.")
        return
    if (found := routing.of_demands(ROUTED_DEMANDS, ROUTED_HOPS)).demands:
        yield from route_table(scene, found)


def _explanation(scene: Scene) -> Iterator[Markup]:
    if scene.outcome.verdict.ratio is not None:
        for title, line in explanation(scene.outcome.verdict, drawn=not too_large(scene)):
            yield tag("p", tag("strong", f"{title}. "), line)


def _version(package: str) -> str:
    try:
        return version(package)
    except PackageNotFoundError:
        return "(version unknown)"
