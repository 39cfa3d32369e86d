"""The Chinese catalogue: finding its messages, checking and compiling it, without GNU gettext.

`python -m config.translations` brings the .po file up to date with the source.
"""

import ast
import io
import os
import re
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from babel.messages.catalog import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).resolve().parent.parent
PO_FILE = ROOT / "block" / "locale" / "zh_Hans" / "LC_MESSAGES" / "django.po"
SOURCES = [ROOT / name for name in ("block", "config", "templates", "tickets")]

HEADER = r"""msgid ""
msgstr ""
"Project-Id-Version: lupiao\n"
"Language: zh_Hans\n"
"MIME-Version: 1.0\n"
"Content-Type: text/plain; charset=utf-8\n"
"Content-Transfer-Encoding: 8bit\n"
"Plural-Forms: nplurals=1; plural=0;\n"

"""

# What each leading argument of a marking call is.
MARKERS: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(["_", "N_", "gettext", "gettext_lazy", "gettext_noop"], ("text",)),
    **dict.fromkeys(["pgettext", "pgettext_lazy"], ("context", "text")),
    **dict.fromkeys(["ngettext", "ngettext_lazy"], ("text", "plural")),
    **dict.fromkeys(["npgettext", "npgettext_lazy"], ("context", "text", "plural")),
    "Refused": ("code", "text"),
}

_LITERAL = r"""u?(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
_TEMPLATE_CALL = re.compile(rf"\b(?:_|n?p?gettext)\({_LITERAL}(?:, {_LITERAL})*(?:, count)?\)")
_PLACEHOLDER = re.compile(r"%%|%\(\w+\)[-#0-9.]*[a-z]|%[sd]|\{[\w.]*(?:[!:][^{}]*)?\}")


class Message(NamedTuple):
    text: str
    context: str = ""
    plural: str = ""


def extract(paths: Iterable[Path] = SOURCES) -> set[Message]:
    """Every message marked in the Python files and templates at or under these paths."""
    messages: set[Message] = set()
    for path in paths:
        for file in sorted(path.rglob("*")) if path.is_dir() else [path]:
            if not file.is_file() or file.name.startswith("."):
                continue
            if file.suffix == ".py":
                messages.update(_in_python(file.read_text("utf-8"), file))
            elif "templates" in file.resolve().parts:
                messages.update(_in_template(file.read_text("utf-8"), file))
    return messages


def _in_python(source: str, file: Path) -> Iterator[Message]:
    for call in ast.walk(ast.parse(source, file)):
        if not isinstance(call, ast.Call):
            continue
        name = getattr(call.func, "id", None) or getattr(call.func, "attr", "")
        given = {
            role: _strings(argument)
            for role, argument in zip(MARKERS.get(name, ()), call.args, strict=False)
        }
        for text in given.get("text", []):
            yield Message(text, "".join(given.get("context", [])), "".join(given.get("plural", [])))


def _strings(node: ast.expr) -> list[str]:
    if isinstance(node, ast.IfExp):
        return _strings(node.body) + _strings(node.orelse)
    if isinstance(node, ast.Constant) and isinstance(node.value, str) and node.value:
        return [node.value]
    return []


def _in_template(source: str, file: Path) -> Iterator[Message]:
    # Imported here because the wheel's build compiles the catalogue without Django.
    from django.utils.translation.template import templatize

    # templatize leaves the calls among filler that is not Python.
    for call in _TEMPLATE_CALL.findall(templatize(source, origin=str(file))):
        yield from _in_python(call, file)


def placeholders(text: str) -> set[str]:
    return set(_PLACEHOLDER.findall(text))


def faults(messages: Iterable[Message], translations: dict[Message, str]) -> list[str]:
    """One line for each message that has no translation, or one with other placeholders."""
    found = []
    for message in sorted(messages):
        translation = translations.get(message)
        if not translation:
            found.append(f"No translation: {message.text!r}")
        elif placeholders(translation) != placeholders(message.plural or message.text):
            found.append(f"Placeholders differ: {message.text!r} and {translation!r}")
    return found


def read(po_file: Path = PO_FILE) -> dict[Message, str]:
    translations = {}
    for entry in read_po(io.BytesIO(po_file.read_bytes()), abort_invalid=True):
        if entry.id:
            text, plural = (entry.id, "") if isinstance(entry.id, str) else entry.id
            string = entry.string or ""
            translations[Message(text, entry.context or "", plural)] = (
                string if isinstance(string, str) else string[0]
            )
    return translations


def write(translations: dict[Message, str], po_file: Path = PO_FILE) -> None:
    """Write the .po sorted, with no dates or locations, so that a diff shows only the words."""
    catalogue = Catalog(locale="zh_Hans")
    for (text, context, plural), translation in sorted(translations.items()):
        entry = catalogue.add(
            (text, plural) if plural else text,
            (translation,) if plural else translation,
            context=context or None,
        )
        entry.flags.clear()
    body = io.BytesIO()
    write_po(body, catalogue, width=0, omit_header=True)
    _replace(po_file, (HEADER.encode() + body.getvalue()).rstrip() + b"\n")
    _compile(po_file)


def compile_catalogue(po_file: Path = PO_FILE) -> None:
    """Make the .mo if it is missing or older than the .po. A wheel has only the .mo."""
    mo_file = po_file.with_suffix(".mo")
    if not po_file.exists():
        return
    if mo_file.exists() and mo_file.stat().st_mtime_ns >= po_file.stat().st_mtime_ns:
        return
    try:
        _compile(po_file)
    except OSError as error:
        print(f"Cannot write {mo_file}: {error.strerror}. Chinese may be missing.", file=sys.stderr)


def _compile(po_file: Path) -> None:
    compiled = io.BytesIO()
    write_mo(compiled, read_po(io.BytesIO(po_file.read_bytes()), abort_invalid=True))
    _replace(po_file.with_suffix(".mo"), compiled.getvalue())


def _replace(file: Path, content: bytes) -> None:
    # Several processes start at once, and none may read half a file.
    draft = file.with_name(f".{os.getpid()}.{file.name}")
    draft.write_bytes(content)
    draft.replace(file)


def update() -> None:
    known = read()
    translations = {message: known.get(message, "") for message in extract()}
    write(translations)
    print("\n".join(faults(translations, translations)) or "Every message is translated.")


if __name__ == "__main__":
    update()
