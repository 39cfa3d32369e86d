"""What the person answers before they are shown anything of the ticket."""

from dataclasses import dataclass
from uuid import UUID, uuid4, uuid5

from django.http import HttpRequest
from django.utils.translation import gettext as _

from block.rules import commands
from block.rules.commands.base import Command
from block.rules.faults import Malformed
from block.rules.line import Line
from block.rules.text import normalise_number
from tickets.check import codes
from tickets.check.verdicts import Seen

MAX_TYPED = 64
_FORMS = UUID("6c757069-616f-4000-8000-636865636b31")


@dataclass(frozen=True)
class Answers:
    seen: Seen
    code: str
    token: str
    collecting: bool
    form: str
    """Tells one showing of the form from another."""

    @staticmethod
    def of(request: HttpRequest) -> "Answers":
        train, station, to, code, token, step, form = (
            request.POST.get(name, "")[:MAX_TYPED]
            for name in ("train", "station", "to", "code", "t", "step", "form")
        )
        seen, token = Seen(normalise_number(train), station, to), token or request.GET.get("t", "")
        return Answers(seen, code, token[:MAX_TYPED], step == "collect", form or uuid4().hex)

    @property
    def digits(self) -> str | None:
        return codes.digits_of(self.code)

    def faults(self, line: Line) -> list[str]:
        seen, faults = self.seen, []
        try:
            commands.parse({"do": "collect_ticket", "train": seen.train})
        except Malformed:
            faults.append(_("Type the number of the train in front of you."))
        if not (seen.to in line.neighbours(seen.station) or self.collecting):
            faults.append(_("Choose the station where it stands, and one next to that."))
        if not (self.token or self.digits):
            faults.append(_("A check code is nine digits or more, such as 12-3456-7890."))
        return faults

    def command(self, copy: codes.Copy | None) -> Command:
        fields: dict[str, object] = {"do": "collect_ticket", "train": self.seen.train}
        if not self.collecting:
            fields |= {"do": "check_ticket", "from": self.seen.station, "to": self.seen.to}
        if copy:
            fields |= {"ticket": copy[0].id, "copy_number": copy[1]}
        return commands.parse(fields)

    def id_of(self, command: Command) -> UUID:
        """The same form sent again is the same command, unless an answer in it was changed."""
        return uuid5(_FORMS, f"{self.form!a} {command.model_dump_json()}")
