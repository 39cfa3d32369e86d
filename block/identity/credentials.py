"""PINs for staff at a post, and passwords for administrators and reviewers."""

import re
import secrets
import unicodedata
from itertools import pairwise

from django.contrib.auth.hashers import PBKDF2PasswordHasher, check_password
from django.contrib.auth.password_validation import CommonPasswordValidator
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from block.models import Person
from block.rules.text import normalise_number

PASSWORD_ROLES = ("admin", "reviewer")
PIN_DIGITS = 6
PIN_DIGITS_MAX = 12
PASSWORD_LENGTH = 10
PASSWORD_LENGTH_MAX = 200


class PinHasher(PBKDF2PasswordHasher):
    """Quick, since no cost would protect six digits: the enrolled device does that.

    Django is not told of it, so a PIN never passes as a password when its owner changes post.
    """

    algorithm = "pin_pbkdf2_sha256"
    iterations = 10_000


def _is_run(pin: str) -> bool:
    return len({(int(b) - int(a)) % 10 for a, b in pairwise(pin)}) == 1


def _keep(person: Person, encoded: str) -> None:
    person.password = encoded
    if person.pk:
        person.save(update_fields=["password"])


def new_pin() -> str:
    while _is_run(pin := f"{secrets.randbelow(10**PIN_DIGITS):0{PIN_DIGITS}}"):
        pass
    return pin


def set_pin(person: Person, pin: str) -> None:
    """Saves it, if the person has been saved. Their sessions end."""
    if person.role in PASSWORD_ROLES:
        raise ValidationError(_("Administrators and reviewers have a password, not a PIN."))
    pin = normalise_number(pin)
    if not re.fullmatch(f"[0-9]{{{PIN_DIGITS},{PIN_DIGITS_MAX}}}", pin):
        message = _("A PIN has {least} to {most} digits, and nothing else.")
        raise ValidationError(message.format(least=PIN_DIGITS, most=PIN_DIGITS_MAX))
    if _is_run(pin) or pin == person.number:
        raise ValidationError(
            _("A PIN must not be the staff number, one digit repeated, or a run such as 123456.")
        )
    hasher = PinHasher()
    _keep(person, hasher.encode(pin, hasher.salt()))


def set_password(person: Person, password: str) -> None:
    """Saves it, if the person has been saved. Their sessions end."""
    if person.role not in PASSWORD_ROLES:
        raise ValidationError(_("Staff at a post have a PIN, not a password."))
    password = unicodedata.normalize("NFKC", password)
    if not (PASSWORD_LENGTH <= len(password) <= PASSWORD_LENGTH_MAX and password.isprintable()):
        message = _("A password has {least} to {most} printable characters.")
        raise ValidationError(message.format(least=PASSWORD_LENGTH, most=PASSWORD_LENGTH_MAX))
    if (
        password.isdigit()
        or len(set(password)) < 4
        or normalise_number(password) == normalise_number(person.number)
        or password.lower() in CommonPasswordValidator().passwords
    ):
        raise ValidationError(_("That password is too easy to guess. Try several words."))
    person.set_password(password)
    _keep(person, person.password)


def pin_matches(person: Person | None, pin: str) -> bool:
    """Takes as long for nobody as for somebody."""
    hasher, pin = PinHasher(), normalise_number(pin)
    if person and person.password.startswith(f"{hasher.algorithm}$"):
        return hasher.verify(pin, person.password)
    hasher.encode(pin, hasher.salt())
    return False


def password_matches(person: Person | None, password: str) -> bool:
    """Takes as long for nobody as for somebody: Django hashes for an unusable password too."""
    encoded = person.password if person and person.role in PASSWORD_ROLES else "!"
    return check_password(unicodedata.normalize("NFKC", password), encoded)


def find_person(number: str) -> Person | None:
    """An active person, however the number's width, case and spaces were typed."""
    if not number.isprintable():
        number = "".join(filter(str.isprintable, number))
    active = Person.objects.filter(is_active=True)
    exact = active.filter(number=number).first()
    folded = active.filter(number__iexact=normalise_number(number)).order_by("pk").first()
    return exact or folded
