"""Finding the guards in the rules' source, and taking them out of the running code.

`module.function` is every refusal of a function: each `raise` in it, and each guard that it calls.
`module.function/NAME` is one of them, by its code or by the guard called; `NAME#2` is the second.
"""

import ast
from collections import Counter
from contextlib import ExitStack, contextmanager
from functools import cache
from importlib import import_module
from pathlib import Path
from types import CodeType
from unittest.mock import patch

from block.rules import decide
from block.rules.refusals import Refused

FOLDER = Path(decide.__file__).parent
WRAPPED = """
try:
    pass
except Refused as refused:
    _passed_over.append(refused)
"""


def _label(node):
    if isinstance(node, ast.Raise) and isinstance(node.exc, ast.Call):
        name = ast.unparse(node.exc.func)
        if name == "Refused":
            return node.exc.args[0].attr.lower()
        return None if name.endswith("Error") else name.lstrip("_")
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Call):
        name = ast.unparse(node.value.func).rpartition(".")[2].lstrip("_")
        return name if name.startswith("require_") else None
    return None


def _refusals(function):
    seen = Counter()
    for node in sorted(filter(_label, ast.walk(function)), key=lambda each: each.lineno):
        seen[label := _label(node)] += 1
        yield label if seen[label] == 1 else f"{label}#{seen[label]}", node


@cache
def _functions(module):
    source, found = (FOLDER / f"{module}.py").read_text(encoding="utf-8"), {}
    for node in ast.parse(source).body:
        if isinstance(node, ast.FunctionDef):
            found[node.name] = node
        elif isinstance(node, ast.ClassDef):
            methods = [each for each in node.body if isinstance(each, ast.FunctionDef)]
            found |= {f"{node.name}.{each.name}": each for each in methods}
    return found


def every_guard():
    """Each function of `guards`, and each `raise` or call of a guard anywhere else in `decide`."""
    found = [f"guards.{name}" for name in _functions("guards")]
    for module in sorted(path.stem for path in FOLDER.glob("*.py") if path.stem != "guards"):
        for name, function in _functions(module).items():
            found += [f"{module}.{name}/{label}" for label, _ in _refusals(function)]
    return found


class _PassOver(ast.NodeTransformer):
    def __init__(self, nodes):
        self.nodes = nodes

    def visit(self, node):
        if node not in self.nodes:
            return self.generic_visit(node)
        wrapped = ast.parse(WRAPPED).body[0]
        wrapped.body = [node]
        return wrapped


def _code_without(module, name, labels):
    function = ast.parse(ast.unparse(_functions(module)[name])).body[0]
    refusals = dict(_refusals(function))
    nodes = list(refusals.values()) if "" in labels else [refusals[label] for label in labels]
    tree = ast.Module([_PassOver(nodes).visit(function)], [])
    code = compile(ast.fix_missing_locations(tree), f"<{module}.{name}>", "exec")
    return next(each for each in code.co_consts if isinstance(each, CodeType))


@contextmanager
def taken_out(*guards):
    """Gives the list of the refusals that were passed over meanwhile."""
    passed_over, labels = [], {}
    for guard in guards:
        path, _, label = guard.partition("/")
        labels.setdefault(path, []).append(label)
    with ExitStack() as stack:
        for path, chosen in labels.items():
            module, _, name = path.partition(".")
            function = import_module(f"{decide.__name__}.{module}".removesuffix(".__init__"))
            names = {"_passed_over": passed_over, "Refused": Refused}
            stack.enter_context(patch.dict(vars(function), names))
            for part in name.split("."):
                function = getattr(function, part)
            # The code is swapped, since the dispatch table and other modules hold the function.
            stack.callback(setattr, function, "__code__", function.__code__)
            function.__code__ = _code_without(module, name, chosen)
        yield passed_over
