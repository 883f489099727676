"""A climb's moves change all that they should, and never leave the range of the sweep."""

from dataclasses import fields
from random import Random

import networkx as nx
import pytest

from earwitness.lab import Instance, all_instances, random_instances
from earwitness.lab.instances.moves import neighbour
from earwitness.lab.instances.scope import Survey


def walk(instances, steps):
    survey, random = Survey(), Random(0)
    *_, instance = survey.watch(instances)
    for _ in range(steps):
        yield (instance := neighbour(instance, survey.scope, random))


def changing(instances):
    names = (field.name for field in fields(Instance))
    return {name for name in names if len({getattr(each, name) for each in instances}) > 1}


@pytest.mark.parametrize(
    "extras", ["", "costs existing", "optional-sites", "supply risks safe", "sources paths"]
)
def test_every_field_that_was_drawn_changes_and_no_other(extras):
    drawn = list(random_instances(40, [6, 7], extras=extras.split()))
    assert changing(list(walk(drawn, 300))) == changing(drawn) - {"paths"}


def test_it_keeps_the_sizes_the_connectivity_the_model_the_form_and_the_costs_in_range():
    options = {"survive": "site", "requirement": "critical", "extras": "costs"}
    drawn = list(all_instances([4, 5], "2-connected", **options))
    seen = list(walk(drawn, 300))
    assert {each.sites for each in seen} == {4, 5}
    assert all(nx.is_biconnected(each.graph) for each in seen)
    assert all(each.survive == "site" and each.critical[1:] and not each.pairs for each in seen)
    assert max(max(each.costs) for each in seen) == max(max(each.costs) for each in drawn)


def test_an_instance_with_no_neighbour_stays():
    assert list(walk([Instance(1, ())], 2)) == [Instance(1, ())] * 2
