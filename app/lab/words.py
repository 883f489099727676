"""A sweep's result, in words and in JSON."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict, dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any

from earwitness.formats.phrases import count
from earwitness.lab.claims.saving import Saved
from earwitness.lab.claims.shrink import Counterexample
from earwitness.lab.instances.fields import Parts, links_in, sites_in
from earwitness.lab.instances.instance import Instance, as_document, named_risks
from earwitness.lab.optimum.definition import Pair
from earwitness.lab.running.climb import Climb
from earwitness.lab.running.tally import Report, Score, maxima

LONGEST_DENOMINATOR = 10**12  # beyond which a value is no fraction to read, but came as a float


@dataclass(frozen=True)
class Ending:
    """A report, the files of what it has found, and why the sweep stopped early, if it did."""

    report: Report
    skipped: Mapping[str, int]  # as in `Score`, also for solvers that the report leaves out
    counterexamples: Mapping[str, Saved] = field(default_factory=dict)
    maxima: Mapping[str, Saved] = field(default_factory=dict)
    stopped: str | None = None

    @property
    def verdict(self) -> str:
        """A violation stands even if the sweep is not complete; a pass does not."""
        verdict = self.report.verdict
        return "undecided" if self.stopped and verdict == "verified" else verdict

    @property
    def reason(self) -> str | None:
        """Why the verdict is not "verified"."""
        claims = self.report.claims
        broken = [name for name, score in claims.items() if score.violations > score.crashes]
        crashed = [name for name, score in claims.items() if score.crashes]
        faults = [f"found a counterexample to {', '.join(broken)}"] if broken else []
        faults += [
            f"{name} crashed on {count(claims[name].crashes, 'instance')}" for name in crashed
        ]
        if faults:
            return "; ".join(faults)
        if self.stopped or self.report:
            return self.stopped
        if not self.report.instances:
            return "there was no instance to test"
        unused = ", ".join(name for name in claims if not claims[name].tested)
        if all(score.tested or score.skipped for score in claims.values()):
            return f"{unused} applied to no instance"
        return f"{unused} applied to no instance; a function that returns None does not apply"


def progress(report: Report, total: int | None, climb: Climb | None) -> str:
    """One line on a sweep that is under way."""
    violations = sum(score.violations for score in report.claims.values())
    graphs = f"{report.graphs:,}" + (f" of {total:,}" if total else "")
    line = f"Graphs {graphs}, instances {report.instances:,}, violations {violations:,}."
    steps = max(score.steps for score in report.claims.values())
    return f"{line} Climbed {steps:,} of {climb.steps:,} steps." if climb and steps else line


def lines(ending: Ending) -> Iterator[str]:
    """The verdict, a table of the claims, each counterexample and each largest value."""
    report = ending.report
    yield f"{ending.verdict.capitalize()}: {ending.reason or 'no violation'}."
    yield f"Graphs {report.graphs:,}, instances {report.instances:,}."
    if ending.stopped and ending.stopped != ending.reason:
        yield f"The sweep is not complete: {ending.stopped}."
    rows = [["claim", "tested", "violations", "optimal", "worst ratio"]]
    for name, score in report.claims.items():
        ratio = score.worst_ratio
        quality = [f"{score.optimal:,}", f"{ratio} = {float(ratio):.3f}"] if ratio else ["-", "-"]
        rows.append([name, f"{score.tested:,}", f"{score.violations:,}", *quality])
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    yield ""
    for name, *cells in rows:
        yield "  ".join([name.ljust(first), *map(str.rjust, cells, widths)])
    if ending.skipped:
        instances = count(max(ending.skipped.values()), "instance")
        yield ""
        yield f"Skipped on {instances} with extras that these solvers do not take:"
        yield f"  {', '.join(ending.skipped)}"
    for name, score in report.claims.items():
        if score.counterexample is not None:
            saved = ending.counterexamples.get(name)
            yield from _counterexample_lines(name, score.counterexample, saved)
    for name, (value, instance) in maxima(report).items():
        score = report.claims[name]
        what = "worst ratio" if score.largest_value is None else "largest value"
        climbed = f", after {count(score.steps, 'step')} of climbing" if score.steps else ""
        yield from ("", f"{name}: the {what} found is {_figure(value)}{climbed}")
        yield from _instance_lines(instance)
        yield from _place_lines(instance, ending.maxima.get(name))


def _figure(value: Fraction) -> str:
    if value.denominator == 1:
        return str(value)
    decimal = Decimal(value.numerator) / value.denominator
    return f"{value} = {decimal:.3f}" if value.denominator <= LONGEST_DENOMINATOR else f"{decimal}"


def _counterexample_lines(name: str, found: Counterexample, saved: Saved | None) -> Iterator[str]:
    yield from ("", f"{name}: {found.reason}")
    if found.traceback is not None:
        yield "  This is a crash in its code, and says nothing about the claim itself."
        yield from (f"  {line}" for line in found.traceback.splitlines())
    yield from _instance_lines(found.instance)
    if found.design is not None:
        yield f"  its design: {_pairs(found.design)}"
    yield from _place_lines(found.instance, saved)


def _place_lines(instance: Instance, saved: Saved | None) -> Iterator[str]:
    if saved is None:
        yield f"  as code: {instance!r}"
    else:
        yield from (f"  saved in {saved.folder}", f"  reproduce: {saved.reproduce}")


def as_json(ending: Ending) -> dict[str, Any]:
    """The object that `--json` prints."""
    report = ending.report
    return {
        "verdict": ending.verdict,
        **({"reason": ending.reason} if ending.reason else {}),
        "complete": ending.stopped is None,
        "graphs": report.graphs,
        "instances": report.instances,
        "violations": sum(score.violations for score in report.claims.values()),
        **({"skipped": dict(ending.skipped)} if ending.skipped else {}),
        "claims": {
            name: _score_json(score, ending.counterexamples.get(name), ending.maxima.get(name))
            for name, score in report.claims.items()
        },
    }


def _score_json(
    score: Score, counterexample: Saved | None, maximum: Saved | None
) -> dict[str, Any]:
    document = as_document(score)
    document["worst_ratio"] = score.worst_ratio and str(score.worst_ratio)
    if counterexample is not None:
        document["counterexample"] |= asdict(counterexample)
    del document["largest_value"], document["steps"]  # which stand only where they were asked for
    if score.largest_value is not None:
        document["largest_value"] = str(score.largest_value)
    if score.steps:
        document["steps"] = score.steps
    if maximum is not None:
        document["saved"] = asdict(maximum)
    return document


def _instance_lines(instance: Instance) -> Iterator[str]:
    yield f"  {instance.sites} sites, with links {_pairs(instance.links)}"
    if instance.costs:
        yield f"  which cost {_numbers(instance.costs)}"
    if instance.existing:
        yield f"  existing, and so free: {_pairs(instance.existing)}"
    for name, group in named_risks(instance).items():
        yield f"  risk group {name}: {_parts(group)}"
    if instance.safe:
        yield f"  safe: {_parts(instance.safe)}"
    if instance.sources:
        yield f"  sources: {_numbers(instance.sources)}"
    asked = [f"critical sites {_numbers(instance.critical)}"] if instance.critical else []
    asked += [f"pairs {_pairs(instance.pairs)}"] if instance.pairs else []
    asked += [f"sites to connect {_numbers(instance.connect)}"] if instance.connect else []
    asked += [f"sites to supply {_numbers(instance.supply)}"] if instance.supply else []
    asked += ["other sites optional"] if instance.optional_sites else []
    requirement = ", ".join(asked) or "the default requirement"
    requirement += f", {count(instance.paths, 'path')}" if instance.paths != 2 else ""
    requirement += ", except what is unavoidable" if instance.except_unavoidable else ""
    yield f"  {instance.survive} failure, {requirement}; the optimum is {instance.optimum}"


def _numbers(numbers: Iterable[int]) -> str:
    return " ".join(map(str, numbers))


def _parts(parts: Parts) -> str:
    return " ".join([*map(str, sites_in(parts)), *(f"{u}-{v}" for u, v in links_in(parts))])


def _pairs(pairs: Iterable[Pair]) -> str:
    return " ".join(f"{u}-{v}" for u, v in pairs) or "none"
