"""Where the modules and names of earlier releases are now. An old path gives the same object.

Sessions and waiting jobs store dotted paths, and so may a railway's own scripts.
"""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec
from types import ModuleType
from typing import Any

# The new place, then the old ones. After a dot, each keeps its own name. A package takes its
# modules with it, unless they are listed. A colon comes before a name within a module.
TABLE = """
block.accounts                           block.service.pages
block.accounts.                          block.service.urls
block.forms.                             tickets.forms.log_rows tickets.forms.order_register
block.forms.                             tickets.forms.route_sheet tickets.forms.train_log
block.forms.                             tickets.views.listing
block.forms.views                        tickets.views.printing
block.identity                           block.service
block.identity.                          block.access
block.identity.                          block.api.allowance
block.identity.demo_staff                block.demo
block.lines.                             block.yaml_file
block.log.                               block.chain block.contact block.live block.projections
block.log.                               block.replay block.visibility block.write
block.log.after_commit                   block.push.courier
block.models.                            block.sql
block.operations.                        block.rebuild config.launcher.data_folder
block.printing.                          tickets.delivery tickets.jobs tickets.pdf tickets.tasks
block.printing.                          tickets.forms.paging tickets.forms.reading
block.printing.                          tickets.typesetter tickets.views.waiting
block.printing.                          config.launcher.system_packages
block.printing.pdf_process               tickets.press
block.screens.own_post_alerts            block.screens.away
block.supervision.                       block.enforcement block.lost_log block.out_of_touch
block.supervision.                       block.tasks
block.supervision.counting.              block.supervision.checks block.supervision.count
block.supervision.counting.              block.supervision.distances block.supervision.records
block.supervision.counting.              block.supervision.section_check block.supervision.speed
block.training.                          block.drills block.rehearsal block.semiauto
block.training.demo.history              block.demo_history
block.training.demo.incident             block.demo_incident
block.training.demo.views                block.screens.demo_pages
block.web.                               block.diagram block.health block.occupancy
block.web.                               block.screens.pages
block.web.api_base                       block.api.base
block.web.sockets                        block.push
config.                                  block.body_limits
config.launcher.transports               config.launcher.fronts
tickets.                                 tickets.forms.route_tickets
tickets.check.views                      tickets.views.checking
block.forms.log_rows:PrintedLogRow       tickets.forms.log_rows:Row
block.forms.order_register:OrderRow      tickets.forms.order_register:Row
block.forms.route_sheet:PointsRow        tickets.forms.route_sheet:Row
block.lines.in_use:                      block.drills.copies:lines_in_use
block.lines.in_use:                      block.drills.copies:real_lines
block.lines.tables.sheet:SheetRow        block.lines.tables.sheet:Row
block.operations.data_folder:            config.launcher:LaunchFailed
block.printing.paging:                   tickets.card:width_of
block.printing.pdf_process:PdfFailed     tickets.press:PressFailed
block.printing.pdf_process:PdfProcess    tickets.press:Press
block.printing.reading:                  tickets.card:line_of
block.review.analysis.tables:TableRow    block.review.analysis.tables:Row
block.rules.decide.rescue:               block.rules.decide.ordered_moves:order_rescue
block.screens.console.roll:RollRow       block.screens.console.roll:Row
block.screens.console.trains:TrainRow    block.screens.console.trains:Row
block.screens.driver.views:              block.screens.station.views:driver_page
block.screens.platform.views:            block.screens.station.views:platform_page
block.screens.station.late_rows:LateRow  block.screens.station.late_rows:Row
block.screens.station.log:LogRow         block.screens.station.log:Row
block.setup.drawing:StationRow           block.setup.drawing:Row
block.web.health:heartbeat               block.health:pulse
block.web.health:heartbeats              block.health:pulses
block.words.events:                      block.words.instrument:SENTENCES
block.words.events:                      block.words.procedures:SENTENCES
block.words.terms:                       block.words.instrument:COMMANDS
block.words.terms:                       block.words.procedures:COMMANDS
config.launcher.transports:Transport     config.launcher.fronts:Front
"""
DISPERSED = {"block.push", "block.service", "tickets.forms", "tickets.views"}
"""Their modules went different ways, so an empty package stands for each."""
MOVED = {
    old: new + old.replace(":", ".").rpartition(".")[2] if new[-1] in ".:" else new
    for new, *olds in map(str.split, TABLE.strip().splitlines())
    for old in olds
}


def module_now(path: str) -> str:
    package, dot, name = path.rpartition(".")
    return MOVED.get(path) or (package and module_now(package)) + dot + name


_NAMES: dict[str, dict[str, list[str]]] = {}
for _old, _, _name in (old.partition(":") for old in MOVED if ":" in old):
    _NAMES.setdefault(module_now(_old), {})[_name] = MOVED[f"{_old}:{_name}"].split(":")


def _forwarded(module: str, name: str) -> property:
    """Setting and deleting are passed on too, so that a patch of the old name takes effect."""
    return property(
        lambda _: getattr(import_module(module), name),
        lambda _, value: setattr(import_module(module), name, value),
        lambda _: delattr(import_module(module), name),
    )


class _WithOldNames(SourceFileLoader):
    def create_module(self, spec: ModuleSpec) -> Any:
        names = {old: _forwarded(*new) for old, new in _NAMES[spec.name].items()}
        return type("module", (ModuleType,), names)(spec.name)


class _Alias(SourceFileLoader):
    """It reads the new module's file only for `python -m`."""

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[self.name] = import_module(module_now(self.name))


class _Finder:
    def find_spec(self, name: str, path: Any, target: object = None) -> ModuleSpec | None:
        if name in _NAMES and (spec := PathFinder.find_spec(name, path)):
            spec.loader = _WithOldNames(name, str(spec.origin))
            return spec
        if name in DISPERSED:
            return ModuleSpec(name, None, is_package=True)
        if (now := module_now(name)) != name and (spec := find_spec(now)):
            return ModuleSpec(name, _Alias(name, str(spec.origin)))
        return None


sys.meta_path.insert(0, _Finder())
