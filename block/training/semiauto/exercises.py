"""The guided exercises. Each takes its steps, and what they should show, from a scenario file."""

from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile

from block.rules.instrument.commands import Toward, act_of
from block.rules.instrument.state import Act
from block.rules.line import Line
from block.rules.text import N_
from block.training.rehearsal.scenario import SHIPPED, read_scenario

STATIONS = ("A", "B")


@dataclass(frozen=True)
class Task:
    """One step. What the scenario does not expect is None."""

    station: str
    act: Act
    pulses: str | None
    lamps: dict[str, str] | None


@dataclass(frozen=True)
class Exercise:
    """`name` is the scenario's, and the code of the training line that its copies are made of."""

    name: str
    title: str
    about: str
    afterwards: str = N_("Both instruments are at rest. Print the observation table.")

    @cached_property
    def tasks(self) -> tuple[Task, ...]:
        """The steps at the instruments that are accepted, up to the first that is not at one."""
        steps = read_scenario(SHIPPED / f"{self.name}.yaml").steps
        return tuple(
            Task(step.post, act_of(step.command), shown.get("pulses"), shown.get("lamps"))
            for step in takewhile(lambda step: isinstance(step.command, Toward), steps)
            if step.command and not step.expect.refusal
            for shown in [step.expect.model_extra or {}]
        )

    @property
    def line(self) -> Line:
        section = {"distance_m": 300, "single_track": True, "instrument": "64d"}
        stations = [
            {"code": "A", "name": "甲站", "name_en": "Station A"},
            {"code": "B", "name": "乙站", "name_en": "Station B", **section},
        ]
        names = {"name": "64D 实训线", "name_en": "64D training line"}
        return Line.from_mapping({"code": self.name, **names, "stations": stations})


EXERCISES = {
    each.name: each
    for each in (
        Exercise(
            "64d-normal-working",
            N_("Normal working"),
            N_("One train from request to arrival. Five pulses cross the line: + − + + −."),
        ),
        Exercise(
            "64d-cancel-request",
            N_("Cancelling a request"),
            N_("Both lamps are yellow. See which station can cancel, and which cannot."),
        ),
        Exercise(
            "64d-cancel-consent",
            N_("Cancelling after consent"),
            N_("Both lamps are green, and the starting signal has not been cleared."),
        ),
        Exercise(
            "64d-cancel-signal",
            N_("Cancelling after the signal was cleared"),
            N_("The train has not left. FUA does nothing until the signal is back at danger."),
        ),
        Exercise(
            "64d-power-cut",
            N_("Restoring after a power cut"),
            N_("The instrument comes back blocked. The station that lost power presses SGA."),
        ),
        Exercise(
            "64d-track-fault",
            N_("Restoring after a track circuit has failed"),
            N_("The train arrives complete, but the track circuit stays occupied behind it."),
        ),
        Exercise(
            "64d-train-returns",
            N_("Restoring after a train has come back"),
            N_("The sender presses SGA, and the receiver presses FUA while its bell rings."),
        ),
        Exercise(
            "64d-failure",
            N_("From a failed instrument to telephone block"),
            N_("The receiving instrument dies while a train is on its way, and stays dead."),
            N_(
                "Declare the failure at the dispatcher's console. The order for telephone block "
                "waits until the train has passed over the track circuit at the far end."
            ),
        ),
    )
}


def exercise_of(line: Line) -> Exercise | None:
    return EXERCISES.get(line.spec.drill_of or "")
