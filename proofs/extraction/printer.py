"""Coq's extraction, from JSON to Python. This file is trusted.

A constructor's value is a tuple that starts with its name, except that booleans and numbers are
Python's own. A function that calls itself last becomes a loop. Python refuses a call with too few
or too many arguments, so currying that is not handled here is an error, and never a wrong result.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import Any

Node = Mapping[str, Any]
Scope = Mapping[str, str]  # the Python name of each variable

# How to build the value, how to test for it, and how to get its argument.
_NATIVE = {
    "True": ("True", "{0}"),
    "False": ("False", "not {0}"),
    "O": ("0", "{0} == 0"),
    "S": ("({0} + 1)", "{0} > 0", "{0} - 1"),
    "XH": ("1", "{0} == 1"),
    "XO": ("(2 * {0})", "not {0} & 1", "{0} >> 1"),
    "XI": ("(2 * {0} + 1)", "{0} & 1 and {0} > 1", "{0} >> 1"),
    "Z0": ("0", "{0} == 0"),
    "Zpos": ("{0}", "{0} > 0", "{0}"),
    "Zneg": ("(-{0})", "{0} < 0", "-{0}"),
}
_NATIVE_TYPES = {"bool": "True False", "nat": "O S", "positive": "XI XO XH", "z": "Z0 Zpos Zneg"}
# Extract.v gives these names to Coq's operations on numbers. No function in Coq can have one.
_OPERATORS = {name: f"({{0}} {name} {{1}})" for name in ("+", "-", "*", "//", "==", "<=", "<")}
_OPERATORS |= {f"#{name}": f"{name}({{0}}, {{1}})" for name in ("min", "max")}


def module(extracted: Node, entry: str) -> str:
    """The function `entry` and all that it needs, as `entry_`, and the constructors as `TYPES`."""
    declared = [item for each in extracted["declarations"] for item in each.get("fixlist", [each])]
    aliases = {each["name"]: each["value"] for each in declared if each["what"] == "decl:type"}
    terms = {each["name"]: each["value"] for each in declared if "type" in each}
    lines = [
        "# Generated from proofs/coq by `python -m earwitness.proofs.extraction`. Do not edit.",
        "# mypy: ignore-errors",
        "from functools import partial",
        "TYPES: dict = {",
    ]
    for each in declared:
        if each["what"] == "decl:ind":
            _check_names(each)
        if each["what"] == "decl:ind" and not each["argnames"]:
            cases = {
                case["name"]: [_type(argument, aliases) for argument in case["argtypes"]]
                for case in each["constructors"]
            }
            lines.append(f"    {each['name']!r}: {cases!r},")
    lines.append("}")
    bodies, wanted = {}, {entry}
    while wanted:
        printer = _Printer(terms, name := wanted.pop())
        bodies[name] = printer.definition()
        wanted |= printer.used - bodies.keys()
    return "\n".join(lines + [line for name in terms for line in bodies.get(name, ())]) + "\n"


def _check_names(declared: Node) -> None:
    """Refuse a type of our own that would be printed as one of Python's."""
    names = [case["name"] for case in declared["constructors"]]
    is_native = declared["name"] in _NATIVE_TYPES or not _NATIVE.keys().isdisjoint(names)
    if is_native and names != _NATIVE_TYPES.get(declared["name"], "").split():
        raise ValueError(f"the type {declared['name']} shares a name with Coq's numbers or truths")


def _type(node: Node, aliases: Node) -> Any:
    if node["what"] != "type:glob":
        return "function"
    if node["name"] in aliases:
        return _type(aliases[node["name"]], aliases)
    arguments = [_type(argument, aliases) for argument in node["args"]]
    return (node["name"], *arguments) if arguments else node["name"]


@dataclass(eq=False)
class _Printer:
    """Prints one definition. Each variable gets a name of its own, so none is ever shadowed."""

    terms: Node
    name: str
    used: set[str] = field(default_factory=set)
    numbers: Iterator[int] = field(default_factory=count)
    parameters: Sequence[str] = ()
    loops: bool = False
    closes: bool = False

    def definition(self) -> list[str]:
        value = self.terms[self.name]
        if not value["argnames"]:  # a constant
            return ["", *self.statements(value["body"], {}, f"{self.name}_ =")]
        self.parameters, scope = self.bind(value["argnames"], {})
        body = self.statements(value["body"], scope, "return")
        if self.loops and self.closes:
            raise ValueError(f"a closure in {self.name} would see the loop change its variables")
        body = ["while True:", *_indent(body)] if self.loops else body
        return ["", f"def {self.name}_({', '.join(self.parameters)}):", *_indent(body)]

    def fresh(self, name: str) -> str:
        return "{}_{}".format(name.replace("'", ""), next(self.numbers))

    def bind(self, names: Sequence[str], scope: Scope) -> tuple[list[str], Scope]:
        own = list(map(self.fresh, names))
        return own, {**scope, **dict(zip(names, own, strict=True))}

    def statements(self, node: Node, scope: Scope, target: str) -> list[str]:
        """Lines that work out a value, and end in `target` and that value."""
        lines: list[str] = []
        if node["what"] == "expr:let":
            (name,), inner = self.bind([node["name"]], scope)
            lines = self.statements(node["nameval"], scope, f"{name} =")
            return lines + self.statements(node["body"], inner, target)
        if node["what"] == "expr:case":
            return self.cases(node, scope, target)
        itself = {"what": "expr:global", "name": self.name}
        if target == "return" and node.get("func") == itself:
            self.loops = True
            values = [self.expression(each, scope, lines) for each in node["args"]]
            changed = {p: v for p, v in zip(self.parameters, values, strict=True) if p != v}
            return [*lines, f"{', '.join(changed)} = {', '.join(changed.values())}"]
        value = self.expression(node, scope, lines)
        return [*lines, f"{target} {value}"]

    def cases(self, node: Node, scope: Scope, target: str) -> list[str]:
        if node["expr"]["what"] == "expr:rel":
            subject, lines = scope[node["expr"]["name"]], []
        else:
            subject = self.fresh("subject")
            lines = self.statements(node["expr"], scope, f"{subject} =")
        for position, case in enumerate(node["cases"], 1):
            pattern = case["pat"]
            tag = None if pattern["what"] == "pat:wild" else pattern["name"]
            names, inner = self.bind([] if tag is None else pattern["argnames"], scope)
            if tag in _NATIVE:
                _, test, *parts = (each.format(subject) for each in _NATIVE[tag])
                body = [f"{name} = {part}" for name, part in zip(names, parts, strict=True)]
            else:
                test = "True" if tag is None else f"{subject}[0] == {tag!r}"
                body = [f"_, {', '.join(names)} = {subject}"] if names else []
            body += self.statements(case["body"], inner, target)
            if len(node["cases"]) == 1:
                return lines + body
            keyword = "if" if position == 1 else "elif"
            head = "else" if position == len(node["cases"]) else f"{keyword} {test}"
            lines += [f"{head}:", *_indent(body)]
        return lines

    def expression(self, node: Node, scope: Scope, before: list[str]) -> str:
        """A value, for which the lines that are added to `before` must run first."""
        values = [self.expression(each, scope, before) for each in node.get("args", ())]
        match node["what"]:
            case "expr:rel":
                return scope[node["name"]]
            case "expr:global" if node["name"] in _OPERATORS:
                return f"(lambda a, b: {_OPERATORS[node['name']].format('a', 'b')})"
            case "expr:global":
                self.used.add(node["name"])
                return f"{node['name']}_"
            case "expr:constructor" if node["name"] in _NATIVE:
                return _NATIVE[node["name"]][0].format(*values)
            case "expr:constructor":
                return f"({node['name']!r}, {', '.join(values)})"
            case "expr:apply":
                called = node["func"]["name"] if node["func"]["what"] == "expr:global" else None
                if called in _OPERATORS and len(values) == 2:
                    return _OPERATORS[called].format(*values)
                function = self.expression(node["func"], scope, before)
                if called and len(values) < len(self.terms[called]["argnames"]):
                    return f"partial({function}, {', '.join(values)})"
                return f"{function}({', '.join(values)})"
            case "expr:lambda":
                self.closes, name = True, self.fresh("function")
                names, inner = self.bind(node["argnames"], scope)
                body = self.statements(node["body"], inner, "return")
                before += [f"def {name}({', '.join(names)}):", *_indent(body)]
                return name
            case "expr:let" | "expr:case":
                name = self.fresh("value")
                before += self.statements(node, scope, f"{name} =")
                return name
        raise ValueError(f"{self.name} has an expression of the kind {node['what']}")


def _indent(lines: Sequence[str]) -> list[str]:
    return [f"    {line}" for line in lines]
