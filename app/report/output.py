"""An outcome as a file, or in a notebook."""

import os
import re
import shlex

from earwitness.formats.files import Path, base_name, write_atomically
from earwitness.jobs.info import Survey
from earwitness.jobs.outcome import Outcome
from earwitness.report.drawing.scene import Scene
from earwitness.report.drawing.svg import picture, too_large
from earwitness.report.page.info import SurveyScene, info_page
from earwitness.report.page.verdict import page


def write_report(path: Path, found: Outcome | Survey, command: str | None = None) -> None:
    """Write a self-contained page, or the drawing alone if the path ends in `.svg`.

    `command` is shown as the way to re-check an outcome.
    """
    scene = _scene(found)
    if re.search(r"\.svg(\.gz|\.bz2|\.xz)?$", os.fspath(path), re.IGNORECASE):
        document = picture(scene)
    elif isinstance(scene, SurveyScene):
        document = info_page(scene)
    else:
        document = page(scene, command or _usual_command(scene))
    write_atomically(path, f"{document.rstrip()}\n".encode())


def notebook_drawing(found: Outcome | Survey) -> str | None:
    """The drawing as SVG, or None if the network is too large to draw."""
    scene = _scene(found)
    return None if too_large(scene) else str(picture(scene))


def _scene(found: Outcome | Survey) -> Scene | SurveyScene:
    return Scene(found) if isinstance(found, Outcome) else SurveyScene(found)


def _usual_command(scene: Scene) -> str:
    """For a caller in Python, whose network may never have been in a file."""
    label, is_shaped = scene.outcome.request.source.label, scene.outcome.request.source.is_shaped
    if scene.certificate is None or scene.outcome.gate is not None or is_shaped:
        # The verdict depends on what was asked.
        call = "audit(network, design" if scene.outcome.findings else "check(network, certificate"
        return f"earwitness.{call}, ...)  # in Python, with the same options"
    if os.path.isfile(label):
        certificate = scene.request.files.certificate or "certificate.json"
        return shlex.join(["earwitness", "check", base_name(label), base_name(certificate)])
    return 'earwitness.check(network, "certificate.json")  # in Python'
