import gettext
import os

import pytest

from config import translations
from config.translations import Message


def chinese(po_file, text):
    with po_file.with_suffix(".mo").open("rb") as compiled:
        return gettext.GNUTranslations(compiled).gettext(text)


def test_every_message_has_a_translation_with_the_same_placeholders():
    messages = translations.extract()
    assert messages
    assert translations.faults(messages, translations.read()) == []


def test_messages_are_found_in_python(tmp_path):
    (tmp_path / "screen.py").write_text(
        '_("Plain")\n'
        'N_("Joined " "up")\n'
        'translation.pgettext_lazy("track", "Up")\n'
        'ngettext("{n} train", "{n} trains", n)\n'
        'Refused("occupied", "Held by {train}" if train else "Held", train=train)\n'
        "gettext(variable)\n"
        'print("Unmarked")\n'
    )
    assert translations.extract([tmp_path]) == {
        Message("Plain"),
        Message("Joined up"),
        Message("Up", context="track"),
        Message("{n} train", plural="{n} trains"),
        Message("Held by {train}"),
        Message("Held"),
    }


def test_messages_are_found_in_templates_of_any_extension(tmp_path):
    (tmp_path / "templates").mkdir()
    (tmp_path / "templates" / "sw.js").write_text(
        """{% translate "It's 5%" %} {% translate 'Up' context 'track' %} _("Unmarked")
          {% include "x" with label=_("Label") %}
        {% blocktranslate trimmed count n=2 %}
          {{ n }} train {% plural %} {{ n }} trains{% endblocktranslate %}"""
    )
    assert translations.extract([tmp_path]) == {
        Message("It's 5%%"),
        Message("Up", context="track"),
        Message("Label"),
        Message("%(n)s train", plural="%(n)s trains"),
    }


@pytest.mark.parametrize(
    ("text", "translation", "fault"),
    [
        ("Train", "", "No translation"),
        ("Train {train}", "{number}次", "Placeholders differ"),
        ("Train %(train)s", "列车", "Placeholders differ"),
    ],
)
def test_a_missing_translation_or_placeholder_is_a_fault(text, translation, fault):
    [found] = translations.faults([Message(text)], {Message(text): translation})
    assert found.startswith(fault)


def test_a_catalogue_reads_back_as_it_was_written(tmp_path):
    catalogue = {
        Message('Say "up"\nagain'): "再说“上行”",
        Message("Up", context="track"): "上行",
        Message("{n} train", plural="{n} trains"): "{n}列",
    }
    translations.write(catalogue, tmp_path / "django.po")
    assert translations.read(tmp_path / "django.po") == catalogue


def test_an_edited_catalogue_is_compiled_again(tmp_path):
    po_file = tmp_path / "django.po"
    translations.write({Message("Ticket"): "车票"}, po_file)
    po_file.write_text(po_file.read_text("utf-8").replace("车票", "路票"), "utf-8")
    os.utime(po_file.with_suffix(".mo"), (0, 0))
    assert chinese(po_file, "Ticket") == "车票"

    translations.compile_catalogue(po_file)

    assert chinese(po_file, "Ticket") == "路票"
