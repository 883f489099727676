"""An outcome as a file, or in a notebook."""

import os
import re

from earwitness.formats.files import Path
from earwitness.jobs.info import Survey
from earwitness.jobs.outcome import Outcome
from earwitness.report.drawing.scene import Scene
from earwitness.report.drawing.svg import picture, too_large
from earwitness.report.page.info import SurveyScene, info_page
from earwitness.report.page.verdict import page


def report_bytes(path: Path, found: Outcome | Survey) -> bytes:
    """A self-contained page, or the drawing alone if the path ends in `.svg`."""
    scene = _scene(found)
    if re.search(r"\.svg(\.gz|\.bz2|\.xz)?$", os.fspath(path), re.IGNORECASE):
        document = picture(scene)
    elif isinstance(scene, SurveyScene):
        document = info_page(scene)
    else:
        document = page(scene)
    return f"{document.rstrip()}\n".encode()


def notebook_drawing(found: Outcome | Survey) -> str | None:
    """The drawing as SVG, or None if the network is too large to draw."""
    scene = _scene(found)
    return None if too_large(scene) else str(picture(scene))


def _scene(found: Outcome | Survey) -> Scene | SurveyScene:
    return Scene(found) if isinstance(found, Outcome) else SurveyScene(found)
