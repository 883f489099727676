"""Which files a report is about, and its date. Their folders are nobody else's business."""

import os
from datetime import UTC, datetime

from earwitness.certificates.errors import InputError
from earwitness.formats.files import base_name, label
from earwitness.formats.phrases import listing, shown
from earwitness.jobs.request import Request


def subject(request: Request) -> str:
    """The network's files, after that of the design or the certificate."""
    files = filter(None, [request.network_file, *request.files("add")])
    network = listing(list(map(_name, files))) or request.source.label
    if (design := request.files("design")) and not request.checks:
        return f"the design {_name(design[0])}, for {network}"
    if request.certificate_file is not None:
        return f"the certificate {_name(request.certificate_file)}, for {network}"
    return network


def byline(request: Request) -> str:
    """The line that says what a report is."""
    return f"Earwitness report of {today()} on {subject(request)}"


def without_folders(text: str, request: Request) -> str:
    """A note or a reason, with each file under its base name."""
    paths = [request.network_file, request.certificate_file]
    paths += (path for option in request.options for path in request.files(option))
    for path in sorted(filter(None, paths), key=len, reverse=True):
        text = text.replace(path, base_name(path))
    return text


def today() -> str:
    """The date in UTC; or that of SOURCE_DATE_EPOCH, so that a report can be made again."""
    epoch = os.environ.get("SOURCE_DATE_EPOCH")
    try:
        moment = datetime.fromtimestamp(int(epoch), UTC) if epoch else datetime.now(UTC)
    except (ValueError, OverflowError, OSError):
        raise InputError(f"SOURCE_DATE_EPOCH is {shown(epoch)}, not seconds since 1970") from None
    return moment.date().isoformat()


def _name(path: str) -> str:
    return base_name(label(path))
