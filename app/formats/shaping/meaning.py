"""Attributes that change what a link means: whether it works, and how many circuits it has."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from shlex import quote

from earwitness.certificates.errors import InputError
from earwitness.formats.attributes import Attributes
from earwitness.formats.phrases import WARNING, count, shown, some
from earwitness.formats.reading.headings import words
from earwitness.formats.values import number_in, text_in, truth_in

_WORKS = re.compile(
    r"(is )?(in ?service|in use|in operation|up|active|enabled|online|operational|"
    r"energi[sz]ed|available|alive|live|connected|working)"
)
_DEAD = re.compile(
    r"(is )?(out ?of ?service|not in service|under construction|construction|down|inactive|"
    r"disabled|offline|off|dead|failed|faulty|outage|retired|abandoned|disused|disconnected|"
    r"decommission(ed|ing)|planned|proposed)"
)
_STATE = re.compile(r"((?!from |to |source |target )\w+ )?status|((link|oper\w*|admin) )?state")
_GOOD_STATE = re.compile(rf"{_WORKS.pattern}|on|ok|built|existing")
_CIRCUITS = re.compile(
    r"((n|num|no|nr|number)( of)? )?(parallel( lines| links| circuits)?|circuits|copies)|"
    r"(circuit|parallel) count|multiplicity"
)


def warnings(attributes: Attributes, settled: Sequence[str]) -> Iterator[tuple[str, str]]:
    """For each attribute, but the `settled` ones, that should not go unused: a warning, a flag."""
    for key in sorted({*attributes.keys} - {*settled}):
        name = " ".join(words(key))
        if _CIRCUITS.fullmatch(name):
            numbers = Counter(map(number_in, _column(attributes, key)))
            if odd := sum(times for number, times in numbers.items() if number not in (None, 1)):
                other = f"{shown(key)} is not 1 for {count(odd, 'link')}"
                yield f"{other}, but each counts as one circuit", f"--copies {quote(key)}"
        elif _WORKS.fullmatch(name) or _DEAD.fullmatch(name) or _STATE.fullmatch(name):
            yield from _dead(key, name, Counter(map(text_in, _column(attributes, key))))


def warning_notes(label: str, attributes: Attributes, settled: Sequence[str]) -> Iterator[str]:
    """The warnings about a network's links."""
    for warning, flag in warnings(attributes, settled):
        yield f"{WARNING}{label}: {warning}" + (f"; {flag} acts on it" if flag else "")


def _dead(key: str, name: str, values: Counter[str]) -> Iterator[tuple[str, str]]:
    """A status such as "open" is dead in one trade and live in another, so any two get a word."""

    def works(value: str) -> bool | None:
        if (truth := truth_in(value)) is not None:
            return truth != bool(_DEAD.fullmatch(name))
        state = " ".join(words(value))
        return True if _GOOD_STATE.fullmatch(state) else False if _DEAD.fullmatch(state) else None

    verdicts = {value: works(value) for value in values if value}
    dead = [value for value, verdict in verdicts.items() if verdict is False]
    live = [value for value, verdict in verdicts.items() if verdict]
    usual = [v for v in verdicts if v not in dead and 2 * values[v] > values.total()]
    flag = "--links-where " + quote(f"{key}={next(iter(live + usual), 'VALUE')}")
    if dead:
        marked = f"{shown(key)} marks {count(sum(map(values.__getitem__, dead)), 'link')} as dead"
        is_all = len(dead) == len(verdicts)
        yield f"{marked} ({some(dead)}), but all count as working", "" if is_all else flag
    elif len(verdicts) > max(len(live), 1) and _STATE.fullmatch(name):
        most = ", ".join(f"{shown(v)} for {n:,}" for v, n in values.most_common(8) if v)
        yield f"{shown(key)} is {most}, but all links count as working, dead or not", flag


def _column(attributes: Attributes, key: str) -> Sequence[object]:
    """A table whose rows are too ragged for costs still gets its warnings."""
    try:
        return attributes.column(key)
    except InputError:
        return [record.get(key) for record in attributes.records()]
