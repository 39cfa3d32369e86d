"""A measured figure, and the table that sets it beside its baseline and target."""

import math
import os
import platform
from dataclasses import dataclass
from pathlib import Path

import psutil

HEADING = "| Part | Figure | Measured | Baseline | Target | |\n|---|---|---|---|---|---|"
VERDICTS = {True: "held", False: "**missed**", None: ""}


@dataclass
class Figure:
    name: str
    measured: str
    baseline: str = ""
    target: str = ""
    held: bool | None = None

    def row(self, part):
        cells = (part, self.name, self.measured, self.baseline, self.target, VERDICTS[self.held])
        return f"| {' | '.join(' '.join(cell.replace('|', '/').split()) for cell in cells)} |"


def amount(value, unit):
    return f"{value:,.1f} {unit}" if math.isfinite(value) else "never"


def under(name, value, limit, unit="ms", baseline=""):
    return Figure(name, amount(value, unit), baseline, f"under {limit} {unit}", value < limit)


def against(name, value_ms, baseline_ms, times):
    measured = f"{amount(value_ms, 'ms')} ({value_ms / baseline_ms:.2f}×)"
    held = value_ms <= times * baseline_ms
    return Figure(name, measured, amount(baseline_ms, "ms"), f"at most {times}×", held)


def percentile(values, per_cent):
    """By nearest rank, so it is always a value that was measured."""
    return sorted(values)[math.ceil(len(values) * per_cent / 100) - 1]


def withheld_s():
    """Processor time that a virtual machine wanted, and that its host gave to others."""
    return getattr(psutil.cpu_times(), "steal", 0)


def hardware():
    described = Path("/proc/cpuinfo")
    lines = described.read_text().splitlines() if described.exists() else []
    models = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    return (
        f"{next(iter(models), platform.machine())}, {os.cpu_count()} cores, "
        f"{psutil.virtual_memory().total / 2**30:.0f} GB; {platform.system()}, "
        f"Python {platform.python_version()}; load average {os.getloadavg()[0]:.1f} at the start"
    )
