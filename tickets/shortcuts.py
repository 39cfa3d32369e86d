"""Quicker ways to WeasyPrint's own results, for the press's process alone.

They reach into its private parts, so only the release that they were checked with may load them.
"""

from typing import Any

import weasyprint
from weasyprint import css
from weasyprint.html import UA
from weasyprint.pdf import fonts, stream
from weasyprint.text.ffi import ffi, harfbuzz, harfbuzz_subset
from weasyprint.text.fonts import get_hb_object_data

STYLES_KEPT = 1500
"""A ticket has about 60."""

_UNUSED_TABLES = b"BASE DSIG EBDT EBLC EBSC GPOS GSUB JSTF LTSH PCLT SVG vhea vmtx".split()

_ComputedStyle = css.ComputedStyle
_originals: dict[object, Any] = {}


def _identity(value: object) -> object:
    try:
        hash(value)
    except TypeError:
        return ("id", id(value))
    return value


class _Style(css.ComputedStyle):
    """Starts with what earlier pages worked out from the same rules under the same parents.

    Layout writes into styles, so values come from an original that it never sees. An original
    outlives its page, so a style sheet must not size anything by the page, as `vw` and `vh` do.
    """

    def __init__(self, parent: Any, cascaded: Any, pseudo: Any, root: Any, *rest: Any) -> None:
        super().__init__(parent, cascaded, pseudo, root, *rest)
        above = None if parent is None else parent.original
        # An original keeps its parent and its rules alive, so nothing else can take their ids.
        rules = [
            (name, _identity(value), origin, layer, *specificity)
            for name, (value, (origin, layer, specificity)) in cascaded.items()
        ]
        key = (id(above), pseudo, *rules)
        if key not in _originals:
            if len(_originals) >= STYLES_KEPT:
                _originals.clear()
            root = root if parent is None else root.original
            _originals[key] = _ComputedStyle(above, dict(cascaded), pseudo, root, *rest)
        self.original = _originals[key]
        self.update(self.original)
        self.specified = self.original.specified

    def __missing__(self, name: str) -> Any:
        value = self[name] = self.original[name]
        self.specified = self.original.specified
        return value


class _Font(fonts.Font):
    """Subsets in one pass. WeasyPrint's second goes through every glyph up to the last used."""

    def _harfbuzz_subset(self, to_unicode: dict[int, str], hinting: bool) -> None:
        if self.missing or hinting:
            super()._harfbuzz_subset(to_unicode, hinting)
            return
        hb = harfbuzz_subset
        wanted = ffi.gc(hb.hb_subset_input_create_or_fail(), hb.hb_subset_input_destroy)
        tags = [harfbuzz.hb_tag_from_string(name, -1) for name in _UNUSED_TABLES]
        for numbers, kept_in in (
            (to_unicode, hb.hb_subset_input_glyph_set(wanted)),
            (tags, hb.hb_subset_input_set(wanted, hb.HB_SUBSET_SETS_DROP_TABLE_TAG)),
        ):
            harfbuzz.hb_set_add_sorted_array(kept_in, sorted(numbers), len(numbers))
        hb.hb_subset_input_set_flags(
            wanted,
            hb.HB_SUBSET_FLAGS_RETAIN_GIDS
            | hb.HB_SUBSET_FLAGS_PASSTHROUGH_UNRECOGNIZED
            | hb.HB_SUBSET_FLAGS_DESUBROUTINIZE
            | hb.HB_SUBSET_FLAGS_NO_HINTING,
        )
        face = ffi.gc(hb.hb_subset_or_fail(self.hb_face, wanted), harfbuzz.hb_face_destroy)
        if face and (content := get_hb_object_data(face)):
            self.file_content = content
        else:
            super()._harfbuzz_subset(to_unicode, hinting)


def _default_styles() -> Any:
    """Without rules that are tried on every element, for notes and for right-to-left lists."""
    unused = ("::footnote-", "::note-", "[dir", ":is(dir, menu, ol, ul)[dir")
    rules = "\n".join(line for line in UA.splitlines() if not line.startswith(unused))
    return weasyprint.CSS(string=rules.replace("\n::marker", "\nli::marker"))


def take() -> None:
    css.ComputedStyle, stream.Font = _Style, _Font
    weasyprint.UA_STYLESHEET = _default_styles()
