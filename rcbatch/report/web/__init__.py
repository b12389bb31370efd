"""report.html: one file that holds its data, style and script, and fetches nothing."""

import base64
import hashlib
import json
import re
from typing import Any

import jinja2
from markupsafe import Markup

from rcbatch.engine.workers import Workers
from rcbatch.report.language import Language
from rcbatch.report.notes import messages_of
from rcbatch.report.templating import environment_for
from rcbatch.report.web.contents import opening, page_data
from rcbatch.results import Results
from rcbatch.shipped import TEMPLATES
from rcbatch.version import __version__

_FOLDER = TEMPLATES / "web"


def render(results: Results, workers: Workers) -> bytes:
    words, notes = Language(results.project.report.language), messages_of(results)
    environment = environment_for(words, jinja2.FileSystemLoader(_FOLDER))
    environment.filters["note"] = lambda note: words.note(notes.get(note) or note)
    style, script = _inlined("*.css"), _inlined("*.js")
    page = environment.get_template("report.html").render(
        opening(results),
        language=words.code,
        version=__version__,
        style=style,
        script=script,
        script_hash=_digest(script),
        style_hash=_digest(style),
        data=embedded(page_data(results, workers, notes)),
    )
    return page.encode(errors="replace")


def _inlined(pattern: str) -> Markup:
    return Markup("\n".join(path.read_text("utf-8") for path in sorted(_FOLDER.glob(pattern))))


def _digest(text: str) -> str:
    """As a content security policy names what it allows."""
    return "sha256-" + base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()


def embedded(data: Any) -> Markup:
    """JSON for a script element. With no `<` in it, no text can end the element or open a comment."""
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":"), check_circular=False)
    if "Infinity" in text or "NaN" in text:  # JSON has neither; the first branch passes over strings
        spelt = {"Infinity": "1e999", "NaN": "null"}
        text = re.sub(r'"(?:[^"\\]|\\.)*"|Infinity|NaN', lambda found: spelt.get(found[0], found[0]), text)
    return Markup(text.replace("<", "\\u003c"))
