"""A PDF of narrow pages as one black and white image, without the blank paper at its end."""

import threading

import pypdfium2
from PIL import Image, ImageOps

INK_BELOW = 150
"""Of 255. Above the middle, so that the thin strokes of small Chinese type stay whole."""

# PDFium may be used by only one thread at a time.
_lock = threading.Lock()


def image_of(pdf: bytes, width: int) -> Image.Image:
    parts = []
    with _lock, pypdfium2.PdfDocument(pdf) as document:
        for page in document:
            bitmap = page.render(scale=width / page.get_width(), grayscale=True)
            grey = bitmap.to_pil().copy()
            bitmap.close()
            _, _, _, bottom = ImageOps.invert(grey).getbbox() or (0, 0, 0, 0)
            parts.append(grey.crop((0, 0, width, min(bottom + width // 40, grey.height))))
    whole, top = Image.new("L", (width, sum(part.height for part in parts)), 255), 0
    for part in parts:
        whole.paste(part, (0, top))
        top += part.height
    return whole.point(lambda shade: 255 * (shade >= INK_BELOW), "1")
