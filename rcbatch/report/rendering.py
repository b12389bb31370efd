"""Templates to HTML. A user's template that raises gives way to the standard one."""

import traceback
from collections.abc import Callable, Mapping
from contextlib import suppress
from contextvars import ContextVar
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

import jinja2
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from rcbatch.codes.formula import SCALES
from rcbatch.errors import RunError
from rcbatch.locale import _
from rcbatch.model.project import ReportSettings
from rcbatch.report import overrides
from rcbatch.report.language import Language, tabbed
from rcbatch.report.loader import STANDARD, Loader, overrides_in
from rcbatch.report.svg import domains, materials, sections, ultimate
from rcbatch.report.svg.elements import image
from rcbatch.report.templating import environment_for
from rcbatch.results.scope import NOT_COVERED
from rcbatch.shipped import TEMPLATES
from rcbatch.version import __version__

_NOTES: ContextVar[Mapping[str, str]] = ContextVar("notes")  # an imported macro does not see its caller's values
_USUAL = "macros verdict caveats drawings basis inputs materials section checks/standard front"
_DRAWINGS: dict[str, Callable[..., Markup]] = {
    "materials": materials.laws,
    "section": sections.section,
    "domains": domains.domains,
    "failure": ultimate.failure,
}


def _figure(words: Language, name: str, *values: Any) -> Markup:
    if name in _DRAWINGS:
        return image(_DRAWINGS[name](words, *values))
    from rcbatch.report.figures import FIGURES, picture  # matplotlib is slow to import, and only studies need it

    return picture(FIGURES[name], words, *values)


@lru_cache(maxsize=32)
def _environment(language: str, folder: Path | None, used: frozenset[str]) -> jinja2.Environment:
    words = Language(language)
    environment = environment_for(words, Loader(folder, used) if folder else Loader(TEMPLATES), SandboxedEnvironment)
    environment.globals |= {"language": language, "version": __version__, "not_covered": NOT_COVERED}
    environment.globals |= {"t": words.t, "figure": partial(_figure, words)}
    environment.filters |= {"tabbed": tabbed, "image": image}
    environment.filters["note"] = lambda note: words.note(_NOTES.get().get(note, note))
    environment.filters["permille"] = lambda strain: strain / SCALES["‰"]
    environment.tests["known"] = lambda value: value == value
    return environment


def compile_ahead(settings: ReportSettings) -> None:
    """The templates that most reports use. A fault in one is said when it is rendered."""
    used = overrides_in(settings.templates) if settings.templates else frozenset[str]()
    for name in _USUAL.split():
        with suppress(Exception):
            _environment(settings.language, settings.templates, used).get_template(f"{name}.html")


def unusable(file: Path, reason: str) -> str:
    return _("{file} cannot be used ({reason}), so the standard template takes its place", file=file, reason=reason)


class Renderer:
    """`notes` has the messages behind the tables' notes. `faults` has a warning for each file that was set aside."""

    def __init__(self, settings: ReportSettings, notes: Mapping[str, str]) -> None:
        self._language, self._folder, self._notes = settings.language, settings.templates, notes
        self._used = overrides_in(self._folder) if self._folder else frozenset[str]()
        self.faults: dict[str, str] = {}

    def render(self, template: str, values: Mapping[str, Any]) -> Markup:
        values = overrides.with_old_names(values)
        html = self._attempt(template, values, self._used)
        while isinstance(html, Exception):
            html = self._set_one_aside(html, template, values)
        if self._used and (lines := overrides.omitted(html, values, Language(self._language).note)):
            added = self._standard("caveats.html", {"beside_verdict": lines})
            before, heading, rest = html.partition("</h1>")
            html = before + heading + added + rest if heading else added + html
        return Markup(html)

    def _standard(self, template: str, values: Mapping[str, Any]) -> str:
        html = self._attempt(STANDARD + template, values, frozenset())
        if isinstance(html, Exception):
            raise html
        return html

    def _attempt(self, template: str, values: Mapping[str, Any], used: frozenset[str]) -> str | Exception:
        token = _NOTES.set(self._notes)
        try:
            return _environment(self._language, self._folder, used).get_template(template).render(values)
        except Exception as error:  # a template can raise anything that Python can
            return error
        finally:
            _NOTES.reset(token)

    def _set_one_aside(self, error: Exception, template: str, values: Mapping[str, Any]) -> str | Exception:
        """The one at fault need not be in the traceback: a standard template may trip over a user's macro.

        So it is the first without which the outcome changes, and that outcome is returned.
        """
        places = _places(error)
        files = {str(self._folder / name): name for name in sorted(self._used) if self._folder}
        suspects = [file for file, _line in places if file in files]
        for file in dict.fromkeys([*suspects, *files]):
            outcome = self._attempt(template, values, self._used - {files[file]})
            if isinstance(outcome, str) or (str(outcome), _places(outcome)[:1]) != (str(error), places[:1]):
                where = "".join(f"{Path(name).name}:{line}: " for name, line in places[:1])
                self.faults[files[file]] = unusable(Path(file), f"{where}{type(error).__name__}: {error}")
                self._used -= {files[file]}
                return outcome
        if self._used or not isinstance(error, jinja2.TemplateError):
            raise error
        raise RunError(_("a template is wrong: {reason}", reason=f"{template}: {error}"))


def _places(error: Exception) -> list[tuple[str, int | None]]:
    """The files and lines of the templates that were being rendered, the innermost first."""
    frames = reversed(traceback.extract_tb(error.__traceback__))
    return [(frame.filename, frame.lineno) for frame in frames if frame.filename.endswith((".html", ".css"))]
