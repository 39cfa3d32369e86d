"""A procedure, as its file and the log have it. Steps are numbered from 1, in the order written."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from block.rules.text import N_, Code, Name, Prose, fault

MAX_STEPS = 200
MAX_POSTS = 12
MAX_BLANKS = 20
MAX_CHARACTERS = 100_000

BLANK = re.compile(r"\{(\w{1,32})\}")

Signer = Literal["dispatcher", "station", "platform"]
Sequence = Literal["strict", "by_post", "free"]
StepNumber = Annotated[int, Field(ge=1, le=MAX_STEPS, strict=True)]


class _Part(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class ProcedurePost(_Part):
    code: Code
    name: Name
    name_en: Name | None = None
    role: Signer = "station"


class ProcedureBlank(_Part):
    code: Code
    name: Name
    name_en: Name | None = None


class ProcedureStep(_Part):
    post: Code
    text: Prose
    text_en: Prose | None = None
    call: Prose | None = None
    call_en: Prose | None = None
    stage: Name | None = Field(None, description="A heading, from this step to the next heading.")
    stage_en: Name | None = None
    after: Annotated[tuple[StepNumber, ...], Field(max_length=10)] = ()
    reads_back: StepNumber | None = Field(None, description="The step whose call this one repeats.")


class Procedure(_Part):
    format: Literal[1]
    code: Code
    title: Name
    title_en: Name | None = None
    about: Prose | None = None
    about_en: Prose | None = None
    source: Prose | None = None
    source_en: Prose | None = None
    incomplete: Prose | None = Field(None, description="What is missing, if anything is.")
    incomplete_en: Prose | None = None
    sequence: Sequence = "strict"
    posts: Annotated[tuple[ProcedurePost, ...], Field(min_length=1, max_length=MAX_POSTS)]
    blanks: Annotated[tuple[ProcedureBlank, ...], Field(max_length=MAX_BLANKS)] = ()
    steps: Annotated[tuple[ProcedureStep, ...], Field(min_length=1, max_length=MAX_STEPS)]

    @model_validator(mode="after")
    def _holds_together(self) -> Self:
        for name, items in (("posts", self.posts), ("blanks", self.blanks)):
            if len({each.code for each in items}) < len(items):
                raise fault(N_("must each have a code of their own"), field=name)
        for number in range(1, len(self.steps) + 1):
            self._check_step(number)
        if len(self.model_dump_json(exclude_defaults=True)) > MAX_CHARACTERS:
            problem = N_("must be at most {max_length} characters long")
            raise fault(problem, field="steps", max_length=MAX_CHARACTERS)
        return self

    def _check_step(self, number: int) -> None:
        step, where = self.steps[number - 1], f"steps.{number - 1}"
        if step.post not in [post.code for post in self.posts]:
            raise fault(N_("is not one of the procedure's posts"), field=f"{where}.post")
        for name, others in (("after", step.after), ("reads_back", (step.reads_back or 0,))):
            if any(other >= number for other in others):
                raise fault(N_("must name an earlier step"), field=f"{where}.{name}")
        if step.reads_back and not self.steps[step.reads_back - 1].call:
            raise fault(N_("must name a step that has a call"), field=f"{where}.reads_back")
        for name in self.blanks_in(number):
            if name not in [blank.code for blank in self.blanks]:
                problem = N_("uses the blank {blank}, which is not listed under blanks")
                raise fault(problem, field=where, blank=name)

    def call_of(self, number: int) -> tuple[str | None, str | None]:
        """In both languages. A read-back with no words of its own repeats those of its call."""
        step = self.steps[number - 1]
        said = self.steps[step.reads_back - 1] if step.reads_back and not step.call else step
        return said.call, said.call_en

    def blanks_in(self, number: int) -> list[str]:
        step = self.steps[number - 1]
        words = " ".join(filter(None, (step.text, step.text_en, *self.call_of(number))))
        return list(dict.fromkeys(BLANK.findall(words)))

    def to_mapping(self) -> dict[str, Any]:
        return self.model_dump(mode="json", exclude_defaults=True)
