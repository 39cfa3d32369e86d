"""Setting a route: the dialog that starts it, and the route sheet's steps on the track."""

from dataclasses import dataclass

from django.http import QueryDict
from django.utils.translation import gettext as _

from block.rules.decide.points import MAX_GAP_MM, next_on
from block.rules.routes import Route, points_key, points_name, routes_at
from block.rules.state import PointsState, Sheet
from block.rules.text import N_
from block.rules.values import POINTS_STEPS
from block.screens import dangers, inputs, lasting
from block.screens.desk import Action, Desk, Dialog, Opener
from block.screens.inputs import Input
from block.screens.live_page import named
from block.web.diagram.route import route_diagram
from block.words import terms
from block.words.names import listed, place_name, siding_name

GUIDANCE = {
    "look": N_("Check the number and lie of the points, and that nothing is on or in them."),
    "open": N_("Unlock the crank-hole cover, and take off any clamp."),
    "crank": N_("Crank the points {position} until they drop home. Close the cover."),
    "confirm": N_("Both point at the blade and call what you see. Enter that, not the plan."),
    "clamp": N_("Fit the clamp and lock it. Only at a turn-back may your rules leave it unlocked."),
    "report": N_("Tell the control room: “Points {points} lie {position} and are clamped.”"),
}


def route_name(desk: Desk, route: Route | Sheet) -> str:
    line, section = desk.line, desk.line.section(route.station, route.to)
    far = (
        place_name(line, section.place(route.track))
        if section
        else siding_name(line, route.station, route.to)
    )
    return f"{place_name(line, line.platform(route.station, route.platform))} ↔ {far}"


def _lie(desk: Desk, key: str) -> str:
    state = desk.picture.points.get(key, PointsState())
    secured = {"clamp": _("clamped"), "panel": _("locked on the panel"), None: _("not secured")}
    position = terms.word(terms.POSITIONS, state.position) if state.position else _("unknown")
    truths = {
        _("forced"): state.forced,
        _("in doubt"): state.doubtful,
        _("a clamp is on"): state.clamp_left and state.secured_by != "clamp",
    }
    return listed([position, secured[state.secured_by], *(t for t, true in truths.items() if true)])


def _by_hand(desk: Desk, routes: list[Route], chosen: Route | None, train: Input) -> Action:
    def fields(route: Route) -> dict[str, str]:
        return {"platform": route.platform, "to": route.to, "track": route.track}

    pairs = [(fields(route), route_name(desk, route)) for route in routes]
    value = fields(chosen) if chosen else None
    action = desk.offer(
        "open_route_sheet",
        inputs=[
            inputs.select("route", _("Route"), pairs, value=value, sent_as="merge"),
            train,
            "leader",
            "leader_grade",
            "second",
            "second_grade",
        ],
        hint=_(
            "Name the two who go on the track. If the control panel still works, use it instead, "
            "below."
        ),
    )
    action.unfolded = chosen is not None and not action.refused
    return action


def _inspect(desk: Desk) -> Action:
    points = inputs.points(desk.line, desk.station)
    return desk.offer("inspect_points", inputs=[points, "position", "checked_with"])


def inspect_dialog(desk: Desk, query: QueryDict) -> Dialog:
    action = _inspect(desk)
    keys = [points_key(desk.station, p.name) for p in desk.line.stations[desk.station].points]
    return Dialog(action.label, [action], [f"{points_name(k)}: {_lie(desk, k)}" for k in keys])


def dialog(desk: Desk, query: QueryDict) -> Dialog:
    routes = routes_at(desk.line, desk.station)
    wanted = tuple(query.get(name) for name in ("platform", "to", "track"))
    chosen = next((r for r in routes if (r.platform, r.to, r.track) == wanted), None)
    number = named(desk.seen.trains, query, "train").number if "train" in query else ""
    train = inputs.text("train", _("For train"), required=False, value=number)
    names = [points.name for points in desk.line.stations[desk.station].points]
    points = inputs.points(desk.line, desk.station)
    actions = [
        _by_hand(desk, routes, chosen, train),
        desk.offer(
            "operate_points",
            inputs=[points, "operation", train, "confirm"],
            hint=_("Only where the control panel still works. Set the points, then lock them."),
        ),
        _inspect(desk),
        dangers.doubtful_points(desk),
        *(lasting.remove_clamp(desk, key) for key in desk.picture.clamps_at([desk.station])),
    ]
    notes = []
    for name in names:
        key = points_key(desk.station, name)
        note = f"{name}: {_lie(desk, key)}"
        if chosen and key in chosen.positions:
            position = terms.word(terms.POSITIONS, chosen.positions[key])
            note += " → " + _("this route needs {position}").format(position=position)
        notes.append(note)
    return Dialog(_("Routes and points"), actions, notes)


@dataclass(frozen=True)
class SheetCard:
    id: int
    title: str
    people: str
    rows: list[tuple[str, str, list[tuple[str, bool]]]]
    """For each set of points: its name, its position, and each step with whether it is done."""
    action: Action
    drawing: str = ""

    @property
    def give_up(self) -> Opener:
        return Opener(_("Give the route up"), "give_up", {"sheet": self.id})


def _next_step(desk: Desk, sheet: Sheet) -> Action:
    if not sheet.lamp:
        hint = _("About 15 m out, on the side from which trains come.")
        return desk.offer("place_red_lamp", sheet=sheet.id, hint=hint)
    due = next_on(sheet)
    if due is None:
        vouches = _("People and tools are clear, in a safe place")
        return desk.offer("close_route_sheet", sheet=sheet.id, vouches=vouches)
    name, step = points_name(due[0]), POINTS_STEPS[due[1]]
    gap = _("Gap, mm (at most {most})").format(most=MAX_GAP_MM)
    asked: dict[str, list[Input]] = {
        "confirm": [
            inputs.term("position", _("They lie"), terms.POSITIONS),
            Input("gap_mm", gap, "number", "number"),
        ],
        "clamp": [
            inputs.select(
                "locked",
                _("The clamp is"),
                [(True, _("Locked")), (False, _("Hung on unlocked, at a turn-back"))],
            )
        ],
    }
    position = terms.word(terms.POSITIONS, sheet.positions[due[0]])
    return desk.offer(
        "work_points",
        f"{name} · {due[1] + 1} {terms.word(terms.POINTS_STEPS, step)}",
        sheet=sheet.id,
        points=name,
        step=step,
        inputs=asked.get(step, []),
        hint=_(GUIDANCE[step]).format(points=name, position=position),
    )


def sheets(desk: Desk) -> list[SheetCard]:
    steps = [terms.word(terms.POINTS_STEPS, step) for step in POINTS_STEPS]
    return [
        SheetCard(
            sheet.id,
            route_name(desk, sheet),
            listed(sheet.people),
            [
                (
                    points_name(key),
                    terms.word(terms.POSITIONS, sheet.positions[key]),
                    [(step, index < done) for index, step in enumerate(steps)],
                )
                for key, done in sheet.done.items()
            ],
            _next_step(desk, sheet),
            route_diagram(desk.line, sheet.station, sheet.platform, sheet.to, sheet.track),
        )
        for sheet in desk.picture.sheets.values()
        if sheet.station == desk.station
    ]


def give_up(desk: Desk, query: QueryDict) -> Dialog:
    action = desk.offer(
        "abandon_route_sheet",
        sheet=named(desk.picture.sheets, query, "sheet").id,
        vouches=_("People and tools are clear, in a safe place"),
        tone="danger",
    )
    return Dialog(action.label, [action])
