"""An outcome as a file, or in a notebook."""

import os
import re
import shlex

from earwitness.formats.files import Path, write_atomically
from earwitness.jobs.outcome import Outcome
from earwitness.report.drawing import picture, too_large
from earwitness.report.page import page
from earwitness.report.scene import Scene


def write_report(path: Path, outcome: Outcome, command: str | None = None) -> None:
    """Write a self-contained page, or the drawing alone if the path ends in `.svg`.

    `command` is shown as the way to re-check the outcome.
    """
    scene = Scene(outcome)
    if re.search(r"\.svg(\.gz|\.bz2|\.xz)?$", os.fspath(path), re.IGNORECASE):
        document = picture(scene)
    else:
        document = page(scene, command or _usual_command(scene))
    write_atomically(path, f"{document.rstrip()}\n".encode())


def notebook_drawing(outcome: Outcome) -> str | None:
    """The drawing as SVG, or None if the network is too large to draw."""
    scene = Scene(outcome)
    return None if too_large(scene) else str(picture(scene))


def _usual_command(scene: Scene) -> str:
    """For a caller in Python, whose network may never have been in a file."""
    label = scene.outcome.request.source.label
    if (
        scene.certificate is None or scene.outcome.gate is not None
    ):  # the verdict depends on what was asked
        call = "audit(network, design" if scene.outcome.findings else "check(network, certificate"
        return f"earwitness.{call}, ...)  # in Python, with the same options"
    if os.path.isfile(label):
        return shlex.join(["earwitness", "check", label, "certificate.json"])
    return 'earwitness.check(network, "certificate.json")  # in Python'
