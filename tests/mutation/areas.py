"""What is mutated, and which tests must notice."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Area:
    sources: tuple[str, ...]
    """Files or patterns. `file::name,name` takes only those functions."""
    tests: tuple[str, ...]


AREAS = {
    "check": Area(
        ("tickets/check/*.py", "block/rules/decide/papers.py::verdict_on"),
        (
            "tests/tickets/test_check.py",
            "tests/screens/test_platform.py",
            "tests/rules/test_paper.py",
            "tests/training/drills/test_copies.py",
        ),
    ),
    "forms": Area(("block/forms/*.py",), ("tests/forms",)),
    "findings": Area(
        (
            "block/review/analysis/findings.py",
            "block/review/analysis/finding_tables.py",
            "block/review/analysis/gaps.py",
        ),
        (
            "tests/review/test_findings.py",
            "tests/review/test_finding_tables.py",
            "tests/review/test_doubt.py",
        ),
    ),
    "access": Area(
        (
            "block/identity/access.py",
            "block/identity/credentials.py",
            "block/identity/devices.py",
            "block/identity/guessing.py",
            "block/identity/leaving.py",
            "block/identity/sessions.py",
            "block/identity/tokens.py",
        ),
        (
            "tests/identity/test_callers.py",
            "tests/identity/test_enrolling.py",
            "tests/identity/test_guessing.py",
            "tests/identity/test_pins.py",
            "tests/identity/test_revoking.py",
        ),
    ),
    "drills": Area(
        (
            "block/training/drills/copies.py",
            "block/training/drills/overlay.py",
            "block/training/drills/views.py::_person,_lines_of,_drill",
            "block/lines/in_use.py",
            "block/printing/delivery.py::_built",
        ),
        ("tests/training/drills/test_copies.py", "tests/training/drills/test_overlay.py"),
    ),
}
