"""A database is a demo's or a service's. DATABASE_URL can name either from any folder."""

from django.conf import settings
from django.core.management import CommandError

from block.identity.demo_staff import staff_number
from block.models import Line, Person


def check_database() -> None:
    codes = Line.objects.values_list("code", flat=True)
    numbers = [staff_number(code, "dispatcher/2") for code in codes]
    is_a_demo = Person.objects.filter(number__in=numbers).exists()
    if is_a_demo and not settings.DEMO:
        raise CommandError("This database has a demo's accounts. Give the service an empty one.")
    if settings.DEMO and not is_a_demo and Person.objects.filter(role=Person.Role.ADMIN).exists():
        raise CommandError("This database is in real service, and the demo must not use it.")
