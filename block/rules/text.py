"""Text as people type it: the field types that commands and line files share."""

import re
import unicodedata
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, Field, ValidationInfo
from pydantic_core import PydanticCustomError

FROM_FILE = {"from_file": True}
"""Validation context for YAML, where `train: 801` is a natural way to write the text "801"."""


def N_(message: str) -> str:
    """Mark a message for translation. It is translated where it is shown."""
    return message


def fault(message: str, **details: Any) -> PydanticCustomError:
    """A field error whose English template is kept, so that it can be shown translated."""
    return PydanticCustomError("lupiao", message, {**details, "template": message})


def _number_as_text(value: object, info: ValidationInfo) -> object:
    if info.context == FROM_FILE and type(value) is int:
        return str(value)
    return value


def _printable(value: str) -> str:
    # NUL cannot be stored in PostgreSQL, and a lone surrogate cannot be encoded at all.
    if any(unicodedata.category(char) in {"Cc", "Cs"} and char not in "\n\r\t" for char in value):
        raise fault(N_("must not hold control characters"))
    if not value.strip():
        raise fault(N_("must not be blank"))
    return value.strip()


def normalise_number(value: str) -> str:
    """Full-width characters, case and stray spaces go. Leading zeros stay."""
    folded = unicodedata.normalize("NFKC", value).upper()
    return "".join(c for c in folded if not c.isspace() and unicodedata.category(c) != "Cf")


def _number(value: str) -> str:
    number = normalise_number(_printable(value))
    if not re.fullmatch(r"\w[\w./()〔〕-]{0,19}", number):
        raise fault(N_("must be 1 to 20 letters or digits, such as 01016 or K7001"))
    return number


def _code(value: str) -> str:
    if not re.fullmatch(r"\w[\w.-]{0,31}", value):
        raise fault(N_("must be 1 to 32 letters, digits or hyphens, with no spaces"))
    return value


_TEXT = BeforeValidator(_number_as_text)

Number = Annotated[str, Field(max_length=64), _TEXT, AfterValidator(_number)]
"""A train, record or order number."""
Code = Annotated[str, Field(max_length=64), _TEXT, AfterValidator(_code)]
Name = Annotated[str, Field(max_length=100), _TEXT, AfterValidator(_printable)]
Prose = Annotated[str, Field(max_length=1000), _TEXT, AfterValidator(_printable)]
