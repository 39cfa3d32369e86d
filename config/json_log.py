"""A log record as one line of JSON."""

import json
import logging
from datetime import UTC, datetime

VERSION = 1


class JsonFormatter(logging.Formatter):
    """`extra={"fields": {...}}` adds keys of the record's own."""

    def format(self, record: logging.LogRecord) -> str:
        entry = {
            "v": VERSION,
            "at": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "pid": record.process,
            "message": _message(record),
            **getattr(record, "fields", {}),
        }
        if record.exc_info:
            entry["exception"] = self.formatException(record.exc_info)
        return json.dumps(entry, ensure_ascii=False, default=str)


def _message(record: logging.LogRecord) -> str:
    """Django names the path of a request that failed, and a path can hold an invitation."""
    request = getattr(record, "request", None)
    if request and (match := getattr(request, "resolver_match", None)):
        return record.getMessage().replace(request.path, f"/{match.route}")
    return record.getMessage()
