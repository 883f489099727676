import pytest

from earwitness.certificates.errors import InputError
from earwitness.formats import read_network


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
    return lambda content, name="network.txt", **options: read_network(
        save(content, name), **options
    )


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
