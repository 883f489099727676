"""The command that repeats a check."""

import shlex
from collections.abc import Iterator

from earwitness.formats.files import base_name
from earwitness.jobs.declaring import COSTS, READING, REQUIREMENT, FileList, flag_of
from earwitness.jobs.options import OPTIONS, Options
from earwitness.jobs.outcome import Outcome


def recheck_command(outcome: Outcome) -> str:
    """For a shell in the files' folder; or for Python, if some input was never in a file."""
    request, options = outcome.request, outcome.request.options
    has_proof = request.certificate_file and outcome.verdict.certificate and not outcome.gate
    audits = outcome.findings is not None and not has_proof
    if audits:
        job, subject = "audit", next(iter(request.files("design")), None)
    else:
        job, subject = "check", request.certificate_file or "certificate.json"
    given = dict(_telling(options, audits=audits))
    if request.network_file and subject and all(map(_fits_a_shell, given.values())):
        words = ["earwitness", job, base_name(request.network_file), base_name(subject)]
        words += (word for name, value in given.items() for word in _flags(name, value))
        return shlex.join(words)
    return f"earwitness.{job}(network, ...)  # in Python, with the same options"


def _telling(options: Options, *, audits: bool) -> Iterator[tuple[str, object]]:
    """The options that were given, and that bear on the verdict."""
    for name, value in options.items():
        is_about_audit = name == "max_ratio" or name.startswith("design_")
        bears = audits if is_about_audit else OPTIONS[name].group in (REQUIREMENT, COSTS, READING)
        if bears and value is not OPTIONS[name].form.default and (name, value) != ("paths", 2):
            yield name, value


def _fits_a_shell(value: object) -> bool:
    return bool(value) if isinstance(value, FileList | list) else not callable(value)


def _flags(name: str, value: object) -> Iterator[str]:
    for each in value if isinstance(value, FileList | list) else [value]:
        yield flag_of(name)
        if each is not True:
            yield base_name(str(each)) if isinstance(value, FileList) else str(each)
