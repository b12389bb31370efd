"""The Jinja environment that the PDF, the web page and the schedule share."""

import jinja2

from rcbatch.locale.wording import printable
from rcbatch.report.language import Language


def environment_for(
    words: Language, loader: jinja2.BaseLoader, kind: type[jinja2.Environment] = jinja2.Environment
) -> jinja2.Environment:
    environment = kind(
        loader=loader,
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        optimized=False,  # folding constants takes longer than it saves
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    environment.globals |= {"_": words.gettext, "ngettext": words.ngettext, "f": words.formula}
    environment.filters |= {"n": words.number, "u": words.utilisation, "word": words.word}
    return environment
