"""The printer keeps the meaning of Coq's numbers, scopes and loops, or refuses."""

import pytest

from earwitness.proofs.extraction.printer import module


def var(name):
    return {"what": "expr:rel", "name": name}


def make(name, *arguments):
    return {"what": "expr:constructor", "name": name, "args": list(arguments)}


def call(function, *arguments):
    function = {"what": "expr:global", "name": function} if isinstance(function, str) else function
    return {"what": "expr:apply", "func": function, "args": list(arguments)}


def fun(names, body):
    return {"what": "expr:lambda", "argnames": names.split(), "body": body}


def let(name, value, body):
    return {"what": "expr:let", "name": name, "nameval": value, "body": body}


def match(subject, cases):
    def pattern(name, *names):
        return {"what": "pat:constructor", "name": name, "argnames": names}

    cases = [{"pat": pattern(*text.split()), "body": body} for text, body in cases.items()]
    return {"what": "expr:case", "expr": subject, "cases": cases}


def printed(names, body):
    declared = {"what": "decl:term", "name": "f", "type": {}, "value": fun(names, body)}
    exec(module({"declarations": [declared]}, "f"), scope := {})
    return scope["f_"]


@pytest.mark.parametrize(
    ("patterns", "numbers"),
    [
        (["XI p", "XO p", "XH"], range(1, 9)),
        (["Z0", "Zpos p", "Zneg p"], range(-3, 4)),
        (["O", "S p"], range(4)),
        (["True", "False"], [True, False]),
    ],
)
def test_a_native_value_is_taken_apart_as_it_is_built(patterns, numbers):
    for first in range(len(patterns)):  # the last case has no test of its own
        order = patterns[first:] + patterns[:first]
        cases = {text: make(text.split()[0], *map(var, text.split()[1:])) for text in order}
        assert list(map(printed("n", match(var("n"), cases)), numbers)) == list(numbers)


def test_binary_numbers():
    six = make("XO", make("XI", make("XH")))
    assert printed("n", call("//", make("Zneg", six), var("n")))(4) == -2  # Coq rounds down too


def test_a_closure_keeps_its_own_variable():
    first = let("x", make("O"), fun("y", var("x")))
    body = let("g", first, let("x", make("XH"), call(var("g"), var("x"))))
    assert printed("n", body)(7) == 0


def test_a_tail_call_is_a_loop_that_changes_all_arguments_at_once():
    body = match(var("n"), {"O": var("a"), "S m": call("f", var("m"), var("b"), var("a"))})
    assert printed("n a b", body)(100_001, "a", "b") == "b"


def test_a_closure_in_a_loop_and_an_unknown_expression_are_refused():
    body = match(var("n"), {"O": var("g"), "S m": call("f", var("m"), fun("x", var("n")))})
    with pytest.raises(ValueError, match="closure"):
        printed("n g", body)
    with pytest.raises(ValueError, match="expr:axiom"):
        printed("n", {"what": "expr:axiom"})


@pytest.mark.parametrize("name", ["min", "max"])
def test_a_function_of_our_own_is_not_taken_for_pythons(name):
    own = {"what": "decl:term", "name": name, "type": {}, "value": fun("a b", make("O"))}
    body = make("Pair", call(name, var("a"), var("b")), call(f"#{name}", var("a"), var("b")))
    entry = {"what": "decl:term", "name": "f", "type": {}, "value": fun("a b", body)}
    exec(module({"declarations": [own, entry]}, "f"), scope := {})
    assert scope["f_"](3, 5) == ("Pair", 0, {"min": 3, "max": 5}[name])


@pytest.mark.parametrize(("name", "constructors"), [("size", "S M L"), ("z", "Low High")])
def test_a_type_of_our_own_is_not_taken_for_a_number(name, constructors):
    cases = [{"name": each, "argtypes": []} for each in constructors.split()]
    declared = {"what": "decl:ind", "name": name, "argnames": [], "constructors": cases}
    with pytest.raises(ValueError, match="shares a name"):
        module({"declarations": [declared]}, "f")
