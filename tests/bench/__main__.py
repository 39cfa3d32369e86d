"""`python -m tests.bench [PART…] [--quick]`. docs/performance.md gives each part's method."""

import json
import signal
import subprocess
import sys
import tempfile
import time
from argparse import SUPPRESS, ArgumentParser
from dataclasses import asdict
from importlib import import_module
from pathlib import Path

from tests.bench.figures import HEADING, Figure, hardware, withheld_s
from tests.stack import ROOT

LIMITS_S = {
    "relay": 180,
    "paint": 180,
    "alarm": 180,
    "history": 300,
    "processor": 400,
    "pdf": 180,
    "printer": 300,
    "idle": 180,
    "review": 400,
    "faults": 400,
    "city": 600,
}
CLEAN_UP_S = 60
OF_THE_CITY = {
    "rate": "only this many commands a second",
    "seconds": "only one spell, of this length",
    "overloaded": "after one spell, an overload at this rate",
}


def measure_here(part, quick, folder, chosen):
    signal.signal(signal.SIGTERM, lambda *_: sys.exit("stopped"))
    with (folder / "figures").open("a", encoding="utf-8") as kept:
        for figure in import_module(f"tests.bench.{part}").figures(folder, quick, **chosen):
            print(json.dumps(asdict(figure)), file=kept, flush=True)


def measure_apart(part, quick, chosen):
    """In a process of its own. What it measured before any failure is kept."""
    with tempfile.TemporaryDirectory(prefix="lupiao-bench-", ignore_cleanup_errors=True) as folder:
        kept = Path(folder, "figures")
        kept.touch()
        command = [sys.executable, "-m", "tests.bench", part, "--into", folder]
        command += [f"--{name}={value}" for name, value in chosen.items()]
        limit_s = LIMITS_S[part] + chosen.get("seconds", 0)
        child = subprocess.Popen(command + ["--quick"] * quick, cwd=ROOT, stdout=sys.stderr)
        try:
            failure = "failed: see above" if child.wait(limit_s) else ""
        except subprocess.TimeoutExpired:
            failure = f"stopped after {limit_s} s"
        finally:
            child.terminate()
            try:
                child.wait(CLEAN_UP_S)
            except subprocess.TimeoutExpired:
                child.kill()
        return [Figure(**json.loads(row)) for row in kept.read_text("utf-8").splitlines()], failure


def main():
    parser = ArgumentParser(prog="python -m tests.bench")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"of {', '.join(LIMITS_S)}")
    parser.add_argument("--quick", action="store_true", help="only show that the parts run")
    for name, meaning in OF_THE_CITY.items():
        parser.add_argument(f"--{name}", type=int, help=f"for the city: {meaning}")
    parser.add_argument("--into", type=Path, help=SUPPRESS)
    options = parser.parse_args()
    if unknown := set(options.parts) - set(LIMITS_S):
        parser.error(f"no part is called {', '.join(sorted(unknown))}")
    chosen = {name: value for name in OF_THE_CITY if (value := getattr(options, name))}
    if options.into:
        return measure_here(options.parts[0], options.quick, options.into, chosen)
    machine, rows, withheld, failed = hardware(), [], {}, False
    for part in options.parts or LIMITS_S:
        began, withheld_before_s = time.monotonic(), withheld_s()
        print(f"Measuring {part}…", file=sys.stderr)
        figures, failure = measure_apart(part, options.quick, chosen if part == "city" else {})
        if failure:
            figures.append(Figure("The part itself", failure, held=False))
            failed = True
        found = [figure.row(part) for figure in figures]
        taken_s = time.monotonic() - began
        withheld[part] = (withheld_s() - withheld_before_s) / taken_s
        print(*found, f"It took {taken_s:.0f} s.", sep="\n", file=sys.stderr)
        rows += found
    caution = "\n\nA quick run is small and short: its figures prove nothing." * options.quick
    worst = max(withheld, key=withheld.get)
    machine += f". The host withheld at most {withheld[worst]:.2f} of a core, during {worst}"
    print(f"\n{machine}.{caution}\n", HEADING, *rows, sep="\n")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
