"""What would be missing if signalling failed now, and what to do about each thing."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.conf import settings
from django.db.models import Max
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from block.identity.access import Caller, for_roles
from block.identity.models import Device
from block.log import known_trains, live
from block.log.live import Live
from block.models import Feeder, Person, Presence
from block.operations import backup_status
from block.operations.data_folder import DataFolder
from block.printing import system_packages
from block.printing.printers import SIMULATED
from block.rules.decide.known_trains import OLD_S
from block.setup import sqlite_release
from block.web import health
from block.words.names import clock_time, line_name, station_name
from tickets.spool import presence, states


@dataclass(frozen=True)
class Check:
    """`fault` heads it when something is lacking. `page` is where an administrator mends that."""

    title: str
    lacking: list[str]
    advice: str
    page: str | None = None
    fault: str = ""


def _stations_outside(state: Live, found: set[str]) -> list[str]:
    return [station_name(state.line, code) for code in state.line.stations if code not in found]


def _unconnected(state: Live, now: datetime) -> Iterator[str]:
    present = Presence.present(state.line_id, now)
    spells = Presence.objects.filter(line=state.line_id)
    last = dict(spells.values_list("post").annotate(Max("until")))
    for code in state.line.stations:
        if code in present:
            continue
        name = station_name(state.line, code)
        if code in last:
            since = f"{last[code].astimezone(state.line.zone_info):%Y-%m-%d %H:%M}"
            yield _("{station}: not since {time}").format(station=name, time=since)
        else:
            yield _("{station}: never connected").format(station=name)


def _tablets(state: Live, now: datetime) -> Iterator[Check]:
    devices = Device.objects.in_service().filter(line=state.line_id)
    yield Check(
        _("An enrolled tablet at every station"),
        _stations_outside(state, {each.station for each in devices if each.role == "station"}),
        _("Nobody can sign on there. The administrator enrols a tablet under Devices."),
        "devices",
        fault=_("Stations with no enrolled tablet"),
    )
    yield Check(
        _("An enrolled console for the dispatcher"),
        [] if any(each.role == "dispatcher" for each in devices) else [line_name(state.line)],
        _("A dispatcher's PIN works only on a console that the administrator has enrolled."),
        "devices",
        fault=_("No console is enrolled for the dispatcher"),
    )
    yield Check(
        _("Every station's tablet connected"),
        list(_unconnected(state, now)),
        _("Telephone the station: the tablet must be on, on the network and showing its page."),
        fault=_("Stations whose tablet is not connected"),
    )


def _staff(state: Live) -> Iterator[Check]:
    staff = list(Person.objects.filter(line=state.line_id, is_active=True))
    officers = {(each.station, each.number) for each in staff if each.role == "station"}
    yield Check(
        _("A duty officer on the staff of every station"),
        _stations_outside(state, {station for station, _number in officers}),
        _("The administrator adds them under Staff, one by one or from a table."),
        "setup_staff",
        fault=_("Stations with no duty officer on the staff"),
    )
    answered_for = {
        station
        for station, duty in state.picture.duty.items()
        if duty.by_telephone or (station, duty.number) in officers
    }
    yield Check(
        _("Someone on duty at every station"),
        _stations_outside(state, answered_for),
        _("Ask the duty officer to sign on at the station's tablet."),
        fault=_("Stations with nobody on duty"),
    )
    dispatchers = sum(each.role == "dispatcher" for each in staff)
    yield Check(
        _("Two dispatchers on the staff"),
        [_("Dispatchers: {number}").format(number=dispatchers)] if dispatchers < 2 else [],
        _("An exception needs a second person. The administrator adds one under Staff."),
        "setup_staff",
        fault=_("Fewer than two dispatchers on the staff"),
    )


def _feeders(state: Live, now: datetime) -> Iterator[Check]:
    """A line may do without one, so having none is no fault."""
    old = now - timedelta(seconds=OLD_S)
    for feeder in Feeder.objects.filter(line=state.line_id).order_by("pk"):
        title, lacking = _("Known trains from {source}: no contact yet"), [_("Not running")]
        time, listed = "", [each for each in known_trains.trains_of(feeder) if not each.missed_at]
        if feeder.heard_at:
            title = _("Known trains from {source}: last contact at {time}. Trains listed: {count}")
            time = f"{feeder.heard_at.astimezone(state.line.zone_info):%Y-%m-%d %H:%M:%S}"
            is_old = feeder.heard_at < old or (listed and all(each.at < old for each in listed))
            lacking = [_("The list of known trains is old")] if is_old else []
        if feeder.faults:
            lacking.append(_("Entries that cannot be read: {count}").format(count=feeder.faults))
        yield Check(
            title.format(source=feeder.name, time=time, count=len(listed)),
            lacking,
            _("Ask whoever runs that system to read the feeder's log. Trains may be missed."),
            "feeders",
        )


def _backups(state: Live, now: datetime) -> Iterator[Check]:
    """An operator may back up by other means, so having no second place is no fault."""
    status = backup_status.of_the_service(DataFolder(settings.DATA_DIR))
    if status is None:
        return
    title, lacking = _("No backup has been verified yet"), []
    if status.made_at:
        title = _("Last verified backup: {time}, {minutes} min ago").format(
            time=f"{status.made_at.astimezone(state.line.zone_info):%Y-%m-%d %H:%M:%S}",
            minutes=max(now - status.made_at, timedelta()) // timedelta(minutes=1),
        )
    if status.is_old(backup_status.Workings.now(), now):
        lacking.append(_("There is no recent backup"))
    if status.fault:
        lacking.append(_("The last attempt failed"))
    if status.on_the_same_disk:
        lacking.append(_("The backups are on the same disk as the data"))
    advice = _("If the server dies, what no backup holds is lost. Tell whoever runs the server.")
    yield Check(title, lacking, f"{advice} {status.fault}".strip())


def _server() -> Iterator[Check]:
    running = health.services()
    restart = _("Ask whoever runs the server to read its log and restart Lupiao.")
    for service, name, effect in (
        ("database", _("Database"), _("Nothing can be recorded.")),
        ("redis", "Redis", _("Screens and alarms depend on it.")),
        ("supervision", _("Supervision worker"), _("No overspeed or overdue alarm is raised.")),
    ):
        yield Check(name, [] if running[service] else [_("Not running")], f"{effect} {restart}")
    needs = system_packages.missing(system_packages.PRINTING)
    yield Check(
        _("Pango and a Chinese font, for printing"),
        [need.name for need in needs],
        _("Tickets show on screen but cannot be printed. On the server:")
        + f"\n{system_packages.advice(needs)}",
        fault=_("The server lacks what printing needs"),
    )


@dataclass(frozen=True)
class PrinterRow:
    station: str
    name: str
    address: str
    trouble: str


def _printers(state: Live) -> list[PrinterRow]:
    addresses = {code: each.printer for code, each in state.line.stations.items() if each.printer}
    found = states.troubles(addresses.values())
    said = {key: states.of_outcome(trouble).text for key, trouble in found.items() if trouble}
    return [
        PrinterRow(code, station_name(state.line, code), address, said.get(address, ""))
        for code, address in addresses.items()
    ]


def _printing(rows: list[PrinterRow], now: datetime) -> Iterator[Check]:
    """A station may do without a printer, so having none is no fault."""
    if {row.address for row in rows} <= ({SIMULATED} if settings.DEMO else set()):
        return
    yield Check(
        _("The server's printing process"),
        [] if presence.is_running(now) else [_("Not running")],
        _("Ask whoever runs the server to read its log and restart Lupiao."),
    )
    yield Check(
        _("Every printer answers and reports no trouble"),
        [f"{row.name}: {row.trouble}" for row in rows if row.trouble],
        _("Have the station check its power, network cable and paper. Then print a test page."),
        fault=_("Printers that do not answer, or report trouble"),
    )


@require_safe
@for_roles("dispatcher", "admin")
def readiness_page(request: HttpRequest, caller: Caller, line_id: int) -> HttpResponse:
    state, now = live.load(line_id), timezone.now()
    printers = _printers(state)
    checks = [*_server(), *_tablets(state, now), *_staff(state), *_printing(printers, now)]
    checks += [*_feeders(state, now), *_backups(state, now)]
    page = {
        "line": state.line,
        "line_name": line_name(state.line),
        "at": clock_time(state.line, now),
        "printers": printers,
        "sqlite_warning": "" if settings.DEMO else sqlite_release.warning(),
        "failed": [check for check in checks if check.lacking],
        "passed": [check for check in checks if not check.lacking],
    }
    return render(request, "setup/readiness.html", page)
