"""Where the tests find the project's files."""

from pathlib import Path

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples"
BACKBONE = EXAMPLES / "backbone.gml"
STORED = ROOT / "tests" / "samples"
CERTIFICATES = sorted(STORED.glob("format-*/*.json"))
