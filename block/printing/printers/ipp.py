"""An IPP printer, through pyipp. A job has a name of its own, by which it can be found again."""

import asyncio
import logging
import re
import time
from collections.abc import Callable, Mapping
from typing import Any

from aiohttp import ClientError
from pyipp import IPP, IPPError
from pyipp.enums import IppJobState, IppOperation, IppPrinterState, IppStatus

from block.printing.printers import sheets
from block.printing.printers.base import ANSWER_S, Drawing, Result
from block.rules.values import Printing

logger = logging.getLogger(__name__)

SEND_S = 10
LIMIT_S = 30
"""A laser printer may have to warm up."""
ASK_EVERY_S = 0.2

STATE = ["printer-state", "printer-state-reasons", "printer-is-accepting-jobs"]
ABILITIES = [
    "document-format-supported",
    "media-default",
    "pwg-raster-document-resolution-supported",
    "pwg-raster-document-type-supported",
]
NO_PAPER = {"media-empty", "media-needed"}
FAULTS = {"media-jam", "cover-open", "door-open", "paused", "toner-empty", "input-tray-missing"}


class _Failed(Exception):
    """`status` is the printer's refusal. With none, it is not known what the printer did."""

    def __init__(self, status: int | None) -> None:
        self.status = status


def _trouble(attributes: Mapping[str, Any]) -> Printing | None:
    reasons = [str(each) for each in sheets.values(attributes, "printer-state-reasons")]
    is_stopped = attributes.get("printer-state") == IppPrinterState.STOPPED
    # However mildly it is put: an idle printer may only "report" that it is empty.
    named = {re.sub(r"-(report|warning|error)$", "", each) for each in reasons}
    if named & NO_PAPER:
        return "out_of_paper"
    refuses = attributes.get("printer-is-accepting-jobs") is False
    has_error = named & FAULTS or any(each.endswith("-error") for each in reasons)
    return "fault" if is_stopped or refuses or has_error else None


class IppPrinter:
    def __init__(self, address: str) -> None:
        self._address = address

    def _ask(
        self, operation: IppOperation, attributes: dict[str, Any], data: bytes = b""
    ) -> dict[str, Any]:
        wait_s = SEND_S if data else ANSWER_S
        message = {
            "operation-attributes-tag": {"requesting-user-name": "lupiao", **attributes},
            "data": data,
        }

        async def exchange() -> dict[str, Any]:
            client = IPP(self._address, request_timeout=wait_s, ipp_version=(1, 1))
            async with client, asyncio.timeout(wait_s):
                return await client.execute(operation, message)

        try:
            return asyncio.run(exchange())
        except (IPPError, ClientError, OSError, ValueError) as error:
            details = error.args[1] if type(error) is IPPError and error.args[1:] else {}
            raise _Failed(details.get("status-code")) from error

    def _about(self, names: list[str]) -> dict[str, Any]:
        answer = self._ask(IppOperation.GET_PRINTER_ATTRIBUTES, {"requested-attributes": names})
        return next(iter(answer["printers"]), {})

    def trouble(self) -> Printing | None:
        try:
            about = self._about(STATE + ABILITIES)
        except _Failed as failed:
            return "fault" if failed.status else "unreachable"
        return _trouble(about) or (None if sheets.format_for(about) else "fault")

    def withdraw(self, name: str) -> bool:
        asked = {"which-jobs": "not-completed", "requested-attributes": ["job-id", "job-name"]}
        try:
            jobs = self._ask(IppOperation.GET_JOBS, asked)["jobs"]
        except _Failed:
            return False
        for job in jobs:
            if job.get("job-name") == name:
                try:
                    self._ask(IppOperation.CANCEL_JOB, {"job-id": job["job-id"]})
                except _Failed as failed:
                    return failed.status == IppStatus.ERROR_NOT_POSSIBLE
        return True

    def print(self, name: str, draw: Drawing, is_wanted: Callable[[], bool]) -> Result:
        until, data = time.monotonic() + LIMIT_S, b""
        while time.monotonic() < until:
            try:
                about = self._about(STATE + ABILITIES)
            except _Failed as failed:
                return Result("fault" if failed.status else "unreachable")
            if trouble := _trouble(about):
                return Result(trouble)
            if not (media_type := sheets.format_for(about)):
                logger.warning("%s takes none of %s", self._address, ", ".join(sheets.FORMATS))
                return Result("fault")
            data = data or sheets.document(draw, about, media_type)
            if not is_wanted():
                return Result("dropped")
            try:
                described = {"job-name": name, "document-format": media_type}
                jobs = self._ask(IppOperation.PRINT_JOB, described, data)["jobs"]
                return self._follow(next(iter(jobs), {}), until, is_wanted)
            except _Failed as failed:
                if failed.status is None:
                    return Result("unknown", may_linger=True)
                if failed.status != IppStatus.ERROR_BUSY:
                    logger.warning("%s refused a job: status %#06x", self._address, failed.status)
                    return Result("fault")
            # A printer that says it is busy has not taken the job.
            time.sleep(ASK_EVERY_S)
        return Result("fault")

    def _follow(self, job: dict[str, Any], until: float, is_wanted: Callable[[], bool]) -> Result:
        asked = {
            "job-id": job.get("job-id"),
            "requested-attributes": ["job-state", "job-state-reasons"],
        }
        while asked["job-id"] and time.monotonic() < until:
            time.sleep(ASK_EVERY_S)
            try:
                job = next(iter(self._ask(IppOperation.GET_JOB_ATTRIBUTES, asked)["jobs"]), {})
                if job.get("job-state") == IppJobState.COMPLETED:
                    # A print server that has only passed the job on says so.
                    passed_on = "queued-in-device" in sheets.values(job, "job-state-reasons")
                    return Result("sent" if passed_on else "printed")
                if trouble := _trouble(self._about(STATE)):
                    return Result(trouble, may_linger=True)
            except _Failed as failed:
                if failed.status:
                    break
            if job.get("job-state") in (IppJobState.ABORTED, IppJobState.CANCELED):
                return Result("fault")
            if not is_wanted():
                break
        return Result("unknown", may_linger=True)
