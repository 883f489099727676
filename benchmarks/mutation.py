"""Change the checker in one small way at a time, and list the changes that no test notices.

    python benchmarks/mutation.py [MODULE ...] [--only EARLIER_OUTPUT]

Each mutant is patched into a fork of one collected pytest session, which costs milliseconds. mutmut
would skip the methods of data classes, and collect the tests again for every mutant.
"""

import argparse
import ast
import copy
import gc
import os
import resource
import sys
from collections import defaultdict
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from types import CodeType, FunctionType

import pytest
from _pytest.runner import runtestprotocol
from hypothesis import Phase, settings

ROOT = Path(__file__).resolve().parents[1]
OPERATORS = {
    ast.Lt: [ast.LtE, ast.Gt],
    ast.LtE: [ast.Lt, ast.GtE],
    ast.Gt: [ast.GtE, ast.Lt],
    ast.GtE: [ast.Gt, ast.LtE],
    ast.Eq: [ast.NotEq],
    ast.NotEq: [ast.Eq],
    ast.In: [ast.NotIn],
    ast.NotIn: [ast.In],
    ast.Is: [ast.IsNot],
    ast.IsNot: [ast.Is],
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Add],
    ast.FloorDiv: [ast.Mult],
    ast.BitAnd: [ast.BitOr],
    ast.BitOr: [ast.BitAnd],
}
NAMES = {"min": "max", "max": "min", "any": "all", "all": "any"}


def variants(node: ast.AST) -> Iterator[ast.AST]:
    """What could stand in a node's place."""

    def changed(**fields: object) -> ast.AST:
        return type(node)(**{**dict(ast.iter_fields(node)), **fields})

    match node:
        case ast.Compare(ops=ops):
            for at, op in enumerate(ops):
                for new in OPERATORS[type(op)]:
                    yield changed(ops=[*ops[:at], new(), *ops[at + 1 :]])
        case ast.BinOp(op=op) | ast.AugAssign(op=op):
            yield from (changed(op=new()) for new in OPERATORS.get(type(op), ()))
        case ast.BoolOp(values=values):
            for at in range(len(values)):
                rest = values[:at] + values[at + 1 :]
                yield changed(values=rest) if len(rest) > 1 else rest[0]
        case ast.UnaryOp(operand=operand):
            yield operand
        case ast.IfExp():
            yield from (node.body, node.orelse)
        case ast.Constant(value=bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(value=int(value)):
            yield from (ast.Constant(value + 1), ast.Constant(value - 1))
        case ast.Name(id=name) if name in NAMES:
            yield changed(id=NAMES[name])
        case ast.Raise() | ast.Expr(value=ast.Call() | ast.Yield() | ast.YieldFrom()):
            yield ast.Pass()


def places(node: ast.AST) -> Iterator[ast.AST]:
    """The nodes under a statement, but for annotations and the text of messages."""
    yield node
    if not isinstance(node, ast.Raise | ast.JoinedStr):
        skipped = getattr(node, "annotation", None), getattr(node, "returns", None)
        for child in ast.iter_child_nodes(node):
            if child not in skipped:
                yield from places(child)


def mutants(path: Path) -> Iterator[tuple[str, str, ast.Module]]:
    """Each mutant's description, the function that it changes, and the changed module."""
    module = ast.parse(path.read_text())
    functions = [(node.name, node) for node in module.body if isinstance(node, ast.FunctionDef)]
    for owner in (node for node in module.body if isinstance(node, ast.ClassDef)):
        methods = (node for node in owner.body if isinstance(node, ast.FunctionDef))
        functions += [(f"{owner.name}.{node.name}", node) for node in methods]
    for name, function in functions:
        for node in (node for statement in function.body for node in places(statement)):
            for new in variants(node):
                change = f"{ast.unparse(node)[:90]} => {ast.unparse(new)[:90]}"
                # The memo makes the copy hold the new node wherever the old one stood.
                changed = copy.deepcopy(module, {id(node): ast.copy_location(new, node)})
                yield f"{path.name}:{node.lineno} {name}: {change}", name, changed


def code_of(code: CodeType, name: str) -> CodeType:
    for part in name.split("."):
        code = next(c for c in code.co_consts if isinstance(c, CodeType) and c.co_name == part)
    return code


def passes(item: pytest.Item) -> bool:
    return not any(report.failed for report in runtestprotocol(item, log=False))


class Run:
    """A pytest plugin that takes the place of the loop over the tests."""

    def __init__(self, modules: list[str], only: set[str] | None) -> None:
        self.paths = [
            Path(import_module(f"earwitness.checkers.rules.{m}").__file__) for m in modules
        ]
        self.only = only

    def pytest_collection(self) -> None:
        settings.register_profile("unshrunk", settings(), phases=[Phase.generate])
        settings.load_profile("unshrunk")

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        reaching = defaultdict(list)  # by file and function, the tests that call it, cheapest first
        for _, item, called in sorted(map(self.trace, session.items), key=lambda found: found[0]):
            for code in called:
                reaching[code.co_filename, code.co_qualname].append(item)
        live = {
            (each.__code__.co_filename, each.__code__.co_qualname): each
            for each in gc.get_objects()
            if type(each) is FunctionType
        }
        tried = survived = 0
        for path in self.paths:
            for description, name, module in mutants(path):
                if self.only is None or description.split(" ", 1)[1] in self.only:
                    code = compile(ast.fix_missing_locations(module), str(path), "exec")
                    key = str(path), name
                    tried += 1
                    if self.survives(live[key], code_of(code, name), reaching[key]):
                        survived += 1
                        print(description, flush=True)
        print(f"{tried} mutants, {survived} survived")
        return True

    def trace(self, item: pytest.Item) -> tuple[int, pytest.Item, set[CodeType]]:
        calls: defaultdict[CodeType, int] = defaultdict(int)

        def count(frame, *_) -> None:
            calls[frame.f_code] += 1

        sys.settrace(count)
        passed = passes(item)
        sys.settrace(None)
        if not passed:
            pytest.exit(f"{item.nodeid} fails with no mutant")
        return sum(calls.values()), item, {code for code in calls if "checkers" in code.co_filename}

    def survives(self, function: FunctionType, code: CodeType, items: list[pytest.Item]) -> bool:
        """The test that kills a mutant is tried first on the next one."""
        reader, writer = os.pipe()
        if (child := os.fork()) == 0:
            resource.setrlimit(resource.RLIMIT_CPU, (40, 40))
            resource.setrlimit(resource.RLIMIT_DATA, (2**31, 2**31))
            try:
                function.__code__ = code
                killer = next((at for at, item in enumerate(items) if not passes(item)), -1)
                os.write(writer, b"%d" % killer)
            finally:
                os._exit(0)
        os.close(writer)
        os.waitpid(child, 0)
        with open(reader) as answer:
            killer = int(answer.read() or 0)  # a mutant that hangs or crashes is noticed too
        if killer > 0:
            items.insert(0, items.pop(killer))
        return killer < 0


def main() -> None:
    modules = sorted(path.stem for path in ROOT.glob("checkers/rules/[!_]*.py"))
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("modules", nargs="*", default=modules)
    parser.add_argument("--only", type=Path, help="try only the survivors that this file lists")
    arguments = parser.parse_args()
    only = arguments.only and {
        line.split(" ", 1)[-1] for line in arguments.only.read_text().splitlines()
    }
    options = ["-qqs", "--tb=no", "--assert=plain", "-p", "no:cacheprovider"]
    sys.exit(
        pytest.main([*options, str(ROOT / "tests/checkers/rules")], [Run(arguments.modules, only)])
    )


if __name__ == "__main__":
    main()
