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

from block.rules import decide, spacing
from block.rules.refusals import Refused

FOLDER = Path(decide.__file__).parent
# Of the 64D instrument, only what keeps its signal and a ticket out of one section.
INSTRUMENT = {"hand_over": "instrument/hand_over", "instrument": "instrument/decide"}
INSTRUMENT_GUARDS = ("require_no_authority", "require_in_use")
SPACING = "spacing.beyond"
WRAPPED = """
try:
    pass
except Refused as refused:
    _note({guard!r}, refused)
    {then}
"""
# Past these refusals the rule would only break. It goes on as one that never had the guard would.
GOES_ON = {
    "at_station.admit_train/not_yours": "entries = [None]",
    "courses._route_lying/no_route": "return None",
    "courses.out_to/not_neighbour": "return _along_section(s, train, train.places[0], to, None)",
    "guards.existing_route/no_route": "route = Route(station, 'up', platform, to, track, {})",
    "orders._read_back/read_back_mismatch": "return waiting[0]",
    "rescue._way_up_to/train_not_here": "at = failed.places[0]; "
    "return _from_platform(train, station, s.line.section_at(at), train.track, at)",
    "second_person.countersign/stale_screen": "decision = rule(asked, as_asked)",
    "situation.Situation.working_over/unknown_place": "return self.working(*phases)",
    "situation.require_phase/out_of_order#2": "return working",
}


def _label(node):
    if isinstance(node, ast.Raise) and isinstance(node.exc, ast.Call):
        name = ast.unparse(node.exc.func)
        if name == "Refused":
            return ast.unparse(node.exc.args[0]).rpartition(".")[2].lower()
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


def _path(module):
    return INSTRUMENT.get(module, f"decide/{module}")


@cache
def _functions(module):
    source, found = (FOLDER.parent / f"{_path(module)}.py").read_text(encoding="utf-8"), {}
    for node in ast.parse(source).body:
        if isinstance(node, ast.FunctionDef):
            found[node.name] = node
        elif isinstance(node, ast.ClassDef):
            methods = [each for each in node.body if isinstance(each, ast.FunctionDef)]
            found |= {f"{node.name}.{each.name}": each for each in methods}
    return found


def _guards_in(module):
    return [
        f"{module}.{name}/{label}"
        for name, function in _functions(module).items()
        for label, _ in _refusals(function)
    ]


def every_guard():
    """Each function of `guards` that refuses, and each refusal anywhere else in `decide`."""
    found = [SPACING, *dict.fromkeys(guard.partition("/")[0] for guard in _guards_in("guards"))]
    for module in sorted(path.stem for path in FOLDER.glob("*.py") if path.stem != "guards"):
        found += _guards_in(module)
    for module in INSTRUMENT:
        found += [g for g in _guards_in(module) if any(name in g for name in INSTRUMENT_GUARDS)]
    return found


class _PassOver(ast.NodeTransformer):
    def __init__(self, guards, out):
        self.guards, self.out = guards, out

    def visit(self, node):
        if node not in self.guards:
            return self.generic_visit(node)
        guard = self.guards[node]
        is_out = guard in self.out or guard.partition("/")[0] in self.out
        then = GOES_ON.get(guard, "pass") if is_out else "raise"
        wrapped = ast.parse(WRAPPED.format(guard=guard, then=then)).body[0]
        wrapped.body = [node]
        return wrapped


@cache
def _code_without(module, name, labels, out):
    function = ast.parse(ast.unparse(_functions(module)[name])).body[0]
    refusals = dict(_refusals(function))
    chosen = refusals if "" in labels else labels
    guards = {refusals[label]: f"{module}.{name}/{label}" for label in chosen}
    tree = ast.Module([_PassOver(guards, out).visit(function)], [])
    code = compile(ast.fix_missing_locations(tree), f"<{module}.{name}>", "exec")
    return next(each for each in code.co_consts if isinstance(each, CodeType))


@contextmanager
def _rewritten(guards, note, out):
    """Each of `guards` notes its refusals. Those that are `out` then let the rule go on."""
    labels = {}
    for guard in guards:
        path, _, label = guard.partition("/")
        labels.setdefault(path, []).append(label)
    with ExitStack() as stack:
        # The spacing refuses nothing itself: it names the places that another guard checks.
        if labels.pop(SPACING, None) and SPACING in out:
            none = spacing.Overlap((), ())
            stack.enter_context(patch.object(spacing, "beyond", return_value=none))
        for path, chosen in labels.items():
            module, _, name = path.partition(".")
            own = tuple(guard for guard in out if guard.partition("/")[0] == path)
            dotted = _path(module).replace("/", ".").removesuffix(".__init__")
            function = import_module(f"block.rules.{dotted}")
            names = {"_note": note, "Refused": Refused}
            stack.enter_context(patch.dict(vars(function), names))
            for part in name.split("."):
                function = getattr(function, part)
            # The code is swapped, since the dispatch table and other modules hold the function.
            stack.callback(setattr, function, "__code__", function.__code__)
            function.__code__ = _code_without(module, name, tuple(chosen), own)
        yield


@contextmanager
def taken_out(*guards):
    """Gives the list of the refusals that were passed over meanwhile."""
    passed_over = []
    with _rewritten(guards, lambda _, refused: passed_over.append(refused), out=guards):
        yield passed_over


@contextmanager
def watched():
    """Every guard stays in. Gives the set of those that have refused something meanwhile."""
    refusing = set()

    def note(guard, _):
        refusing.update((guard, guard.partition("/")[0]))

    with _rewritten(every_guard(), note, out=()):
        yield refusing
