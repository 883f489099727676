from collections import namedtuple
from decimal import Decimal

import numpy as np
import pytest

from earwitness.certificates.errors import InputError
from earwitness.formats import Shape, read_costs, read_network

Priced = namedtuple("Priced", "text costs notes")


@pytest.fixture
def save(tmp_path):
    """Writes text or bytes to a file, exactly as given, and returns its path."""

    def save(content, name="network.txt"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save


@pytest.fixture
def read(save):
    def read(content, name="network.txt", *, candidates=None, stated=False, **options):
        shape = Shape(candidates=candidates, stated=stated)
        return read_network(save(content, name), shape, **options)

    return read


@pytest.fixture
def links(read):
    """The links of a file, as in "a-b a-c", with "*2" after one that is listed twice."""

    def links(*file, **options):
        network = read(*file, **options).network
        named = zip(network.named(network.links), network.copies, strict=True)
        return " ".join(f"{u}-{v}" + (f"*{n}" if n > 1 else "") for (u, v), n in named)

    return links


@pytest.fixture
def refusal(read):
    """The message with which a file is refused."""

    def refusal(*file, **options):
        with pytest.raises(InputError) as caught:
            read(*file, **options)
        return str(caught.value)

    return refusal


@pytest.fixture
def priced():
    """The costs of a source's links as exact text, such as "1.5 2", and the notes on them."""

    def priced(source, name="cost", kind="attribute", exempt=None, **options):
        excused = np.array(exempt or [0] * len(source.network.links), dtype=np.int64)
        notes = []
        costs = read_costs(source, kind, name, excused, notes=notes, **options)
        values = (Decimal(value).scaleb(-costs.decimals) for value in costs.values.tolist())
        return Priced(" ".join(f"{value.normalize():f}" for value in values), costs, notes)

    return priced
