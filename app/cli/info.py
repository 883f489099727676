"""`earwitness info`."""

from earwitness.cli import terminal
from earwitness.cli.arguments import Json, NetworkArguments
from earwitness.formats import cost_attributes
from earwitness.jobs import info as job
from earwitness.report.info_words import info_lines
from earwitness.report.notes import repeat_notes


def info(network: NetworkArguments, json: Json = False) -> int:
    """Describe a network: its pieces, bridges and cut sites."""
    source = network.read()
    terminal.note(*repeat_notes(source.network))
    facts = job.info(source.network, cost_attributes(source))
    if json:
        terminal.say_json(facts)
    else:
        terminal.say(*info_lines(facts))
    return 0
