"""Which encoding a text file is in."""

import codecs
import re

from charset_normalizer import from_bytes
from django.utils.translation import gettext as _

from block.lines.reading import Ambiguous, listed
from block.lines.yaml_file import UnreadableFile

SAMPLE_BYTES = 256 * 1024

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_USUAL = ("gb18030", "big5", "cp1252", "cp1251", "cp932", "cp949")


def _attempt(content: bytes, encoding: str, whole: bool) -> str | None:
    try:
        return codecs.getincrementaldecoder(encoding)().decode(content, final=whole)
    except UnicodeError:
        return None


def _is_simplified_chinese(text: str) -> bool:
    """Most bytes decode as GB18030, but other encodings then give rare characters inside words."""
    wide = re.sub(r"[\x00-\x7f—–·]", "", text)
    common = len(wide.encode("gb2312", "ignore")) // 2
    in_words = len(re.findall(r"[a-z][^\x00-\x7f](?![^\x00-\x7f])", text))
    return common >= 0.85 * len(wide) and in_words <= len(wide) / 2 - bool(in_words)


def encoding_of(content: bytes, given: str | None, whole: bool = True) -> str:
    """A byte-order mark counts for more than `given`. `whole` is false for a file's first part."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    if given:
        try:
            "a".encode(given)
        except (LookupError, ValueError):
            raise UnreadableFile(
                _("{name} is not a known encoding. Try utf-8, gb18030 or utf-16.").format(
                    name=given[:40]
                )
            ) from None
        return given
    even, odd = content[::2].count(0), content[1::2].count(0)
    if abs(even - odd) > len(content) / 50:
        return "utf-16-le" if odd > even else "utf-16-be"
    if _attempt(content, "utf-8", whole) is not None:
        return "utf-8"
    if re.search(rb"[\x00-\x08]", content):
        raise not_text()
    if (text := _attempt(content, "gb18030", whole)) and _is_simplified_chinese(text):
        return "gb18030"
    text = _attempt(content, "cp1252", whole)
    alone = r"(?<![A-Za-z\xc0-\xff])[\xc0-\xff]+(?![A-Za-z\xc0-\xff])"
    if text and not re.search(r"[^\x00-\x7f]{3}|[\xa1-\xbf][^\x00-\x7f]", text):
        accents = len(re.findall(r"[\xc0-\xff]", text))
        if len(re.findall(alone, text)) <= accents / 4 and "Ã" not in text:
            return "cp1252"
    raise undecided(content, whole)


def not_text() -> UnreadableFile:
    return UnreadableFile(_("This is not a line file, a table, an XLSX workbook or a GTFS feed."))


def undecided(content: bytes, whole: bool = True) -> Ambiguous:
    guesses = [match.encoding for match in from_bytes(content[:SAMPLE_BYTES])][:2]
    choices = [e for e in dict.fromkeys([*_USUAL, *guesses]) if _attempt(content, e, whole)]
    row = 1 + content.decode("utf-8", "replace").split("\ufffd")[0].count("\n")
    return Ambiguous(
        _(
            "The text in row {row} is not UTF-8, and its encoding cannot be told. "
            "Save the file as UTF-8, or give --encoding: {choices}."
        ).format(row=row, choices=listed(choices or _USUAL)),
        "encoding",
        choices or _USUAL,
    )


def decode(content: bytes, given: str | None) -> tuple[str, str]:
    """The text, and the encoding that it was in."""
    encoding = encoding_of(content, given)
    try:
        text = content.decode(encoding)
    except UnicodeError:
        raise UnreadableFile(
            _("The file is not valid {encoding}. Save it as UTF-8, or give --encoding.").format(
                encoding=encoding
            )
        ) from None
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if re.search(r"[\x01-\x08\x1a]", text) or text.count("\0") > len(text) / 4:
        raise not_text()
    return text.replace("\0", ""), encoding
