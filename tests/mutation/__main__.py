"""python -m tests.mutation [AREA…]"""

import argparse
import os
import sys
from pathlib import Path

import pytest

from tests.mutation.areas import AREAS
from tests.mutation.trial import Trial

HERE = Path(__file__).resolve().parent


def explained() -> set[str]:
    lines = (HERE / "survivors.txt").read_text(encoding="utf-8").splitlines()
    return {line for line in lines if line and not line.startswith("#")}


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m tests.mutation")
    parser.add_argument("areas", nargs="*", metavar="AREA", help=f"of {', '.join(AREAS)}")
    parser.add_argument("--resume", action="store_true", help="skip those killed last time")
    asked = parser.parse_args()
    if unknown := set(asked.areas) - set(AREAS):
        parser.error(f"no area {', '.join(sorted(unknown))}: choose from {', '.join(AREAS)}")
    os.chdir(HERE.parent.parent)
    trial = Trial(asked.areas or list(AREAS), asked.resume)
    tests = dict.fromkeys(path for name in trial.areas for path in AREAS[name].tests)
    if status := pytest.main(["-qq", "--capture=no", "-p", "no:xdist", *tests], [trial]):
        return status
    print(f"\n{'area':10}{'mutants':>8}{'killed':>8}{'survived':>10}{'unexplained':>13}")
    known, unexplained = explained(), []
    for name, killers in trial.results.items():
        alive = [mutant for mutant, killer in killers.items() if not killer]
        new = [mutant for mutant in alive if mutant not in known]
        unexplained += new
        print(f"{name:10}{len(killers):8}{len(killers) - len(alive):8}{len(alive):10}{len(new):13}")
    if unexplained:
        print("\nAdd a test for each of these, or a reason to tests/mutation/survivors.txt:")
        print("\n".join(unexplained))
    return 1 if unexplained else 0


if __name__ == "__main__":
    sys.exit(main())
