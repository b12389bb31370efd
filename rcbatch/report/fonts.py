"""The PDF's two fonts, which have subscripts and superscripts as letters of their own.

WeasyPrint's time goes with its number of boxes, and each `<sub>` makes three more. So `flattened` respells them in
private code points, for which the fonts have small letters, and `restore_letters` lets the PDF be searched as before.
"""

import io
import re
import string
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

NAMES = ("DejaVuSans", "DejaVuSans-Bold")
_SCRIPTS = [*range(0x500), *range(0x2000, 0x2270), 0x2300, 0x2713, 0x2717, 0xFFFD]
_SMALL = string.ascii_letters + string.digits + ",./−αβγδεζηθκλμνξπρστφχψω"
_SIZE, _RISE = 0.72, {"sub": -0.22, "sup": 0.5}  # as report.css sets the two tags
_CODES = {tag: {letter: 0xE000 + 0x100 * k + i for i, letter in enumerate(_SMALL)} for k, tag in enumerate(_RISE)}
_PRIVATE = {tag: str.maketrans(codes) for tag, codes in _CODES.items()}
_PLAIN = {code: letter for codes in _CODES.values() for letter, code in codes.items()}
_TAKEN = re.compile(f"[{chr(min(_PLAIN))}-{chr(max(_PLAIN))}]")
_TAGGED = re.compile(f"<(su[bp])>([{_SMALL}]+)</\\1>")


def flattened(html: str) -> str:
    """A tag that holds anything but the small letters stays. A user's own private code must not pass for one."""
    return _TAGGED.sub(lambda found: found[2].translate(_PRIVATE[found[1]]), _TAKEN.sub("\ufffd", html))


def plain(text: str) -> str:
    return text.translate(_PLAIN)


def restore_letters(page: Any) -> None:
    """In the tables by which a viewer copies and searches the text of a pypdf page."""

    def restored(found: re.Match[bytes]) -> bytes:
        return b"> <%s>" % plain(chr(int(found[1], 16))).encode("utf-16-be").hex().encode()

    for reference in page["/Resources"]["/Font"].values():
        if "Report-Sans" in (own := reference.get_object())["/BaseFont"]:
            table = own["/ToUnicode"]
            table.set_data(re.sub(rb"> <(e[0-9a-f]{3})>", restored, table.get_data()))


@cache
def font(name: str) -> bytes:
    """Matplotlib's copy, so that no system font has a say. Cut to European scripts, it is quick to embed."""
    from importlib.metadata import distribution

    from fontTools import subset
    from fontTools.ttLib import TTFont

    file = distribution("matplotlib").locate_file(f"matplotlib/mpl-data/fonts/ttf/{name}.ttf")
    if not Path(str(file)).is_file():  # a Linux distribution may keep the data elsewhere
        file = Path(import_module("matplotlib").get_data_path()) / "fonts" / "ttf" / f"{name}.ttf"
    face = TTFont(str(file), recalcBBoxes=False, recalcTimestamp=False)
    for table in {"GDEF", "GPOS", "GSUB", "MATH", "FFTM", "kern"} & set(face.keys()):
        del face[table]
    cutter = subset.Subsetter(subset.Options(hinting=False, notdef_outline=True))
    cutter.populate(unicodes=_SCRIPTS)
    cutter.subset(face)
    _add_small_letters(face)
    face.save(out := io.BytesIO())
    return out.getvalue()


def _add_small_letters(face: Any) -> None:
    from fontTools.pens.ttGlyphPen import TTGlyphPen
    from fontTools.ttLib.tables._g_l_y_f import UNSCALED_COMPONENT_OFFSET

    outlines, metrics, head, names, added = face["glyf"], face["hmtx"], face["head"], face.getBestCmap(), {}
    for tag, codes in _CODES.items():
        rise = round(_RISE[tag] * _SIZE * head.unitsPerEm)
        for letter, code in codes.items():
            pen, whole = TTGlyphPen(outlines.glyphs), names[ord(letter)]
            pen.addComponent(whole, (_SIZE, 0, 0, _SIZE, 0, rise))
            glyph = pen.glyph(componentFlags=UNSCALED_COMPONENT_OFFSET)
            advance, bearing = (round(_SIZE * length) for length in metrics[whole])
            glyph.xMin, glyph.yMin, glyph.xMax, glyph.yMax = bearing, head.yMin, head.xMax, head.yMax  # they hold it
            added[code] = name = f"{whole}.{tag}"
            outlines[name], metrics[name] = glyph, (advance, bearing)
    face.setGlyphOrder(outlines.glyphOrder)
    for table in face["cmap"].tables:
        table.cmap = table.cmap | added
