"""Names that repeat."""

from earwitness.formats.naming import Namer


def test_a_number_is_never_one_that_is_taken_or_reserved():
    namer = Namer(["Mill", "Mill (3)"], reserved={"Mill (4)", "Farm"})
    names = ["Farm", "Mill", "Mill", "Mill (4)", "Mill (2)"]
    expected = ["Farm", "Mill (2)", "Mill (5)", "Mill (4)", "Mill (2) (2)"]
    assert list(map(namer.distinct, names)) == expected
