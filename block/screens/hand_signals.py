"""The hand signals of telephone block. What the source leaves out is left empty."""

from dataclasses import dataclass
from typing import Literal

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from block.identity import access
from block.identity.access import Caller
from block.rules.text import N_


@dataclass(frozen=True)
class Aspect:
    """How a signal is given, and what its figure holds and does."""

    words: str = ""
    holds: Literal["flag", "furled", "lamp", "arms", ""] = ""
    colour: Literal["red", "yellow", "green", "white", "any"] = "any"
    motion: Literal["still", "press", "circle", "arc", "overhead", "wave"] = "still"
    otherwise: str = ""


@dataclass(frozen=True)
class Signal:
    name: str
    case: str
    day: Aspect
    night: Aspect
    shown: str = ""
    withdrawn: str = ""
    where: str = ""
    caution: str = ""

    @property
    def aspects(self) -> list[tuple[str, str, Aspect]]:
        return [("day", N_("By day"), self.day), ("night", N_("By night"), self.night)]

    @property
    def timing(self) -> list[tuple[str, str]]:
        labels = (N_("Show it"), N_("Withdraw it"), N_("Where to stand"))
        return list(zip(labels, (self.shown, self.withdrawn, self.where), strict=True))


_AT_ONCE = N_("At once")
_HEADLIGHTS = N_("As soon as you see the headlights")
_STOPPED = N_("When the train has stopped")
_PASSED = N_("When the front of the train has passed you")
_SHAKE_WHITE = N_("No red lamp: shake a white one sharply up and down.")

STOP = Signal(
    N_("Stop signal"),
    N_("To receive a train under telephone block."),
    Aspect(N_("Raised overhead and waved sharply out to both sides."), "arms"),
    Aspect(N_("A red lamp."), "lamp", "red", otherwise=_SHAKE_WHITE),
    _HEADLIGHTS,
    _STOPPED,
    N_("At the head end of the platform, outside the end door of the screen doors"),
    N_(
        "The source has lost the heading and the start of this passage, with any flag for "
        "daytime. It is taken to be the stop signal. Confirm it in your railway's rules."
    ),
)
DEPARTURE = Signal(
    N_("Departure signal"),
    N_("Tells the driver to start."),
    Aspect(
        N_("An open green flag, circled over the top toward the train."), "flag", "green", "arc"
    ),
    Aspect(N_("A green lamp, circled over the top toward the train."), "lamp", "green", "arc"),
    N_("After the driver has been handed the ticket"),
)
EMERGENCY_STOP = Signal(
    N_("Emergency stop signal"),
    N_(
        "On danger to an engineering train that enters or passes; or to a passenger train "
        "that enters, if the platform's emergency button fails or there is no time for it."
    ),
    Aspect(
        N_("An open red flag, pressed down several times."),
        "flag",
        "red",
        "press",
        N_("No flag: raise both arms overhead and wave them sharply out to both sides."),
    ),
    Aspect(N_("A red lamp, pressed down several times."), "lamp", "red", "press", _SHAKE_WHITE),
    _AT_ONCE,
    _STOPPED,
    N_("At the nearest spot"),
)
SLOW_DOWN = Signal(
    N_("Slow-down signal"),
    N_("When a passenger or engineering train is running too fast."),
    Aspect(
        N_("An open yellow flag."),
        "flag",
        "yellow",
        otherwise=N_("No yellow flag: press a green one down several times."),
    ),
    Aspect(
        N_("A yellow lamp."),
        "lamp",
        "yellow",
        otherwise=N_("No yellow lamp: press a white or green one down several times."),
    ),
    _AT_ONCE,
    _PASSED,
    N_("By the escalator at the head end, near the emergency button"),
)
POINTS_SET = Signal(
    N_("Points-set signal"),
    N_("Says that a route cranked by hand is ready."),
    Aspect(
        N_("A furled yellow flag, waved from side to side overhead."),
        "furled",
        "yellow",
        "wave",
    ),
    Aspect(N_("A white lamp, held overhead."), "lamp", "white", "overhead"),
    N_("As soon as the route is ready"),
    _PASSED,
    N_("Near the points that were worked, outside the vehicle gauge"),
)
WORK_DONE = Signal(
    N_("Work-done signal"),
    N_("When the station has finished a piece of work."),
    Aspect(N_("A furled flag, moved in a circle. No colour is given."), "furled", "any", "circle"),
    Aspect(N_("A white lamp, moved in a circle."), "lamp", "white", "circle"),
    withdrawn=N_("When the driver has answered on the horn"),
    where=N_("At the place that the railway lays down"),
)
CALLING_ON = Signal(
    N_("Calling-on hand signal"),
    N_("When a train that has wholly left the platform sets back because of a fault."),
    Aspect(),
    Aspect(),
    _HEADLIGHTS,
    _PASSED,
    N_("On the platform at its head end, between the screen doors and the track"),
)
SIGNALS = (STOP, DEPARTURE, EMERGENCY_STOP, SLOW_DOWN, POINTS_SET, WORK_DONE, CALLING_ON)


@require_safe
@access.for_roles(*access.LISTENERS)
def hand_signals_page(request: HttpRequest, caller: Caller) -> HttpResponse:
    return render(request, "screens/hand_signals.html", {"signals": SIGNALS})
