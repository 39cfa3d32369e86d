"""The small bugs that can be planted in a file, and planting one in this process's memory."""

import ast
import gc
from collections import Counter
from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass
from importlib import import_module
from itertools import pairwise
from pathlib import Path
from types import CodeType, FunctionType

QUERIES = {"filter", "exclude", "get", "update", "get_object_or_404", "Q", "Rows"}
Change = tuple[str, ast.AST, ast.AST]
"""Its description, the node that goes, and the node that takes its place."""


def _text(node: ast.AST) -> str:
    text = " ".join(ast.unparse(node).split())
    return f"`{text if len(text) <= 60 else text[:59] + '…'}`"


def _with(node: ast.AST, **fields: object) -> ast.AST:
    changed = copy(node)
    vars(changed).update(fields)
    return changed


def _omissions(node: ast.AST, field: str) -> Iterator[Change]:
    parts = getattr(node, field)
    for part in parts:
        rest = [each for each in parts if each is not part]
        alone = len(rest) == 1 and isinstance(node, ast.BoolOp | ast.MatchOr)
        yield f"without {_text(part)}", node, rest[0] if alone else _with(node, **{field: rest})


def _swaps(node: ast.AST, field: str) -> Iterator[Change]:
    """Neighbours that are easily confused: two fields of one thing, or two names in a row."""
    parts = getattr(node, field)
    for at, pair in enumerate(pairwise(parts)):
        owners = [ast.dump(each.value) for each in pair if isinstance(each, ast.Attribute)]
        names = field == "elts" and all(isinstance(each, ast.Name) for each in pair)
        if names or (len(owners) == 2 and owners[0] == owners[1]):
            swapped = _with(node, **{field: [*parts[:at], *pair[::-1], *parts[at + 2 :]]})
            yield f"{_text(pair[0])} swapped with {_text(pair[1])}", node, swapped


def _forced(test: ast.expr) -> Iterator[Change]:
    for value, operator, other in ((True, ast.Or, ast.And), (False, ast.And, ast.Or)):
        # Leaving out each part of `a and b` already makes it true more often.
        if not (isinstance(test, ast.BoolOp) and isinstance(test.op, other)):
            always = ast.BoolOp(operator(), [test, ast.Constant(value)])
            yield f"{_text(test)} always {value}", test, always


def _conditions(node: ast.AST) -> list[ast.expr]:
    match node:
        case ast.If() | ast.IfExp():
            return [node.test]
        case ast.comprehension():
            return node.ifs
        case ast.match_case(guard=ast.expr()):
            return [node.guard]
    return []


def _changes(node: ast.AST, parent: ast.AST) -> Iterator[Change]:
    for test in _conditions(node):
        yield from _forced(test)
    match node:
        case ast.BoolOp():
            yield from _omissions(node, "values")
        case ast.MatchOr():
            yield from _omissions(node, "patterns")
        case ast.Set():
            yield from _omissions(node, "elts")
        case ast.Tuple() if isinstance(parent, ast.Compare) and isinstance(
            parent.ops[0], ast.In | ast.NotIn
        ):
            yield from _omissions(node, "elts")
        case ast.Tuple(ctx=ast.Load()) | ast.List(ctx=ast.Load()):
            yield from _swaps(node, "elts")
        case ast.Dict() if isinstance(parent, ast.Assign | ast.AnnAssign):
            for at, key in enumerate(node.keys):
                keys, values = ([*each[:at], *each[at + 1 :]] for each in (node.keys, node.values))
                yield f"without {_text(key or node.values[at])}", node, ast.Dict(keys, values)
        case ast.Call():
            yield from _swaps(node, "args")
            if ast.unparse(node.func).rpartition(".")[2] in QUERIES:
                yield from _omissions(node, "keywords")
        case ast.Compare() if not (isinstance(parent, ast.BoolOp) or node in _conditions(parent)):
            yield f"{_text(node)} negated", node, ast.UnaryOp(ast.Not(), node)
        case ast.BinOp(op=ast.Add() | ast.Sub()):
            other = ast.Sub() if isinstance(node.op, ast.Add) else ast.Add()
            yield f"{_text(node)} with the other sign", node, _with(node, op=other)
        case ast.Constant(value=bool()):
            yield f"{_text(parent)} flipped", node, ast.Constant(not node.value)
        case (
            ast.Expr(value=ast.Call() | ast.Yield() | ast.YieldFrom())
            | ast.AugAssign()
            | ast.Assign(targets=[ast.Attribute() | ast.Subscript()])
        ):
            yield f"without {_text(node)}", node, ast.If(ast.Constant(False), [node], [])


def _walk(node: ast.AST, parent: ast.AST, statement: ast.AST) -> Iterator[tuple[Change, ast.AST]]:
    statement = node if isinstance(node, ast.stmt) else statement
    yield from ((change, statement) for change in _changes(node, parent))
    for field, value in ast.iter_fields(node):
        # These are worked out on import, before anything is planted.
        if field not in ("decorator_list", "annotation", "returns", "defaults", "kw_defaults"):
            for child in value if isinstance(value, list) else [value]:
                if isinstance(child, ast.AST):
                    yield from _walk(child, node, statement)


def _lines(node: ast.AST) -> range:
    return range(node.lineno, node.end_lineno + 1)


def _codes(code: CodeType) -> Iterator[CodeType]:
    yield code
    for each in code.co_consts:
        if isinstance(each, CodeType):
            yield from _codes(each)


class Source:
    def __init__(self, path: Path) -> None:
        self.path, self.file = path, str(path.resolve())
        self.module = import_module(".".join(path.with_suffix("").parts).removesuffix(".__init__"))
        self.tree = ast.parse(path.read_text(encoding="utf-8"))
        # Found this way, a function is reached behind its decorators and under every name.
        self.functions = [
            each
            for each in gc.get_referrers(vars(self.module))
            if isinstance(each, FunctionType) and each.__code__.co_filename == self.file
        ]

    def mutants(self, only: list[str]) -> Iterator["Mutant"]:
        seen: Counter[str] = Counter()
        for name, part, read_at in self._parts():
            if only and name not in only:
                continue
            for (words, old, new), statement in _walk(part, self.tree, part):
                title = f"{self.path.as_posix()} {name}: {words}"
                seen[title] += 1
                title += f" ({seen[title]})" if seen[title] > 1 else ""
                near = [read_at] if read_at else [_lines(old), _lines(statement)]
                yield Mutant(title, self, part, old, new, near)

    def _parts(self) -> Iterator[tuple[str, ast.stmt, list[int]]]:
        """Each function, and each constant that they read, with the lines that read it."""
        inner = [each for n in self.tree.body if isinstance(n, ast.ClassDef) for each in n.body]
        functions = [n for n in self.tree.body + inner if isinstance(n, ast.FunctionDef)]
        names = [n for each in functions for line in each.body for n in ast.walk(line)]
        for node in self.tree.body:
            match node:
                case ast.Assign(targets=[ast.Name(name)]) | ast.AnnAssign(target=ast.Name(name)):
                    read_at = [n.lineno for n in names if isinstance(n, ast.Name) and n.id == name]
                    if read_at:
                        yield name, node, read_at
        yield from ((each.name, each, []) for each in functions)


@dataclass
class Mutant(ast.NodeTransformer):
    name: str
    source: Source
    part: ast.stmt
    old: ast.AST
    new: ast.AST
    near: list
    """Its own lines, and then its statement's: a test that runs none of them cannot notice it."""

    def visit(self, node: ast.AST) -> ast.AST:
        if node is not self.old:
            return self.generic_visit(node)
        new = self.new
        if isinstance(node, ast.expr):
            # The dead branch keeps the function's free variables, which its closure must match.
            new = ast.IfExp(ast.Constant(True), new, node)
        return ast.copy_location(new, node)

    def plant(self) -> None:
        """For good, so call it in a process that is thrown away. No file is written."""
        ast.fix_missing_locations(self.visit(self.part))
        source = self.source
        if not isinstance(self.part, ast.FunctionDef):
            exec(compile(ast.Module([self.part], []), source.file, "exec"), vars(source.module))
            return
        if self.part.name not in {each.__code__.co_name for each in source.functions}:
            raise LookupError(f"There is no loaded function for {self.name}")
        codes = _codes(compile(source.tree, source.file, "exec"))
        by_place = {(each.co_qualname, each.co_firstlineno): each for each in codes}
        for function in source.functions:
            code = function.__code__
            function.__code__ = by_place[code.co_qualname, code.co_firstlineno]


def mutants_of(pattern: str) -> Iterator[Mutant]:
    files, _, only = pattern.partition("::")
    paths = sorted(Path().glob(files))
    if not paths:
        raise FileNotFoundError(files)
    for path in paths:
        yield from Source(path).mutants(only.split(",") if only else [])
