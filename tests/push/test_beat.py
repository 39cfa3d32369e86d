from collections import Counter

import pytest

from block.access import Caller
from block.models import Person
from block.push.beat import due


@pytest.mark.parametrize(("sockets", "beats"), [(99, 1), (250, 3), (5000, 6)])
def test_every_sockets_credential_is_checked_once_in_so_many_beats(sockets, beats):
    callers = [Caller(Person(pk=number)) for number in range(1, sockets + 1)]
    checked = Counter(each.person.pk for beat in range(7, 7 + beats) for each in due(callers, beat))
    assert checked == Counter(range(1, sockets + 1))
