"""An example feeder: it posts a CSV file of last known trains to Lupiao.

    LUPIAO_TOKEN=... python3 example_feeder.py https://lupiao.example L1 trains.csv --every 5

The file has the columns train, place and, if wanted, age_s and gone. This script needs only the
standard library, so it can be copied to the machine where that file is written.
"""

import argparse
import csv
import json
import os
import sys
import time
from collections.abc import Iterable
from contextlib import suppress
from http.client import HTTPException
from pathlib import Path
from typing import Any
from urllib.error import HTTPError
from urllib.parse import quote
from urllib.request import Request, urlopen


def read_list(lines: Iterable[str], file_age_s: float = 0) -> dict[str, Any]:
    """A file that is no longer written grows old, and so does each train in it."""
    rows, trains, gone = csv.DictReader(lines), [], []
    if "train" not in (rows.fieldnames or ()):
        raise ValueError("the file's first line must name the column train")
    for row in rows:
        age_s: object = row.get("age_s")
        # With a bad age Lupiao still takes the train, and names the fault in its answer.
        with suppress(ValueError):
            age_s = float(row.get("age_s") or 0) + file_age_s
        if (row.get("gone") or "").strip() == "yes":
            gone.append(row["train"])
        else:
            trains.append(
                {"train": row["train"], "place": row.get("place") or None, "age_s": age_s}
            )
    return {"trains": trains, "gone": gone, "age_s": file_age_s}


def post(server: str, line: str, token: str, file: Path) -> bool:
    """Whether the list arrived. Whatever was wrong goes to the standard error."""
    try:
        age_s = max(time.time() - file.stat().st_mtime, 0)
        body = read_list(file.read_text("utf-8-sig", "replace").splitlines(), age_s)
        address = f"{server.rstrip('/')}/api/v1/lines/{quote(line)}/known-trains"
        request = Request(address, json.dumps(body).encode(), {"Content-Type": "application/json"})
        request.add_unredirected_header("Authorization", f"Bearer {token}")
        with urlopen(request, timeout=10) as response:
            faults = json.load(response)["faults"]
    except HTTPError as error:
        with error:
            sys.stderr.write(f"Not taken: {error.code} {error.read().decode(errors='replace')}\n")
        return False
    except (OSError, ValueError, HTTPException, csv.Error) as error:
        sys.stderr.write(f"Not sent: {error}\n")
        return False
    sys.stderr.writelines(f"{fault['field']}: {fault['message']}\n" for fault in faults)
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description="Post last known trains to Lupiao.")
    parser.add_argument("server", help="such as https://lupiao.example")
    parser.add_argument("line", help="the line's code")
    parser.add_argument("file", type=Path, help="a CSV file of trains and places")
    parser.add_argument("--every", type=float, metavar="SECONDS", help="otherwise post once")
    given = parser.parse_args()
    if not (token := os.environ.get("LUPIAO_TOKEN")):
        parser.error("set LUPIAO_TOKEN to the feeder's token")
    while True:
        arrived = post(given.server, given.line, token, given.file)
        if given.every is None:
            return 0 if arrived else 1
        time.sleep(max(given.every, 1))


if __name__ == "__main__":
    sys.exit(main())
