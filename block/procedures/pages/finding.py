"""The finder: five questions, and the guide's cases that fit the answers."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from block.identity.access import Caller, for_roles
from block.log import live
from block.procedures import cases, library
from block.procedures.pages import frame


@require_safe
@for_roles(*frame.LOOKERS)
def finder(request: HttpRequest, caller: Caller, line_id: int) -> HttpResponse:
    words = {
        column: {key: _(text) for key, text in table.items()}
        for column, table in cases.WORDS.items()
    }
    answers = {
        name: answer for name in cases.QUESTIONS if (answer := request.GET.get(name)) in words[name]
    }
    context = {
        "code": live.load(line_id).line.code,
        "questions": [
            (name, _(label), words[name].items(), answers.get(name))
            for name, label in cases.QUESTIONS.items()
        ],
        "total": len(cases.every_case()),
        "found": [
            (
                case,
                {name: [words[name][key] for key in keys] for name, keys in case.facts.items()},
                library.shipped().get(case.procedure),
            )
            for case in cases.matching({name: str(answer) for name, answer in answers.items()})
        ],
    }
    return render(request, "procedures/finder.html", context)
