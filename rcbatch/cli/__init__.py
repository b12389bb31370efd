"""The commands. Heavy modules are imported inside them, so that --help is instant."""

import atexit
import gc
import os
import signal
import sys
from collections.abc import Callable
from typing import Annotated

import typer

from rcbatch.cli import console, design, diff, explain, init, run, schema, streams, validate, verify
from rcbatch.cli.common import OTHER_ERROR
from rcbatch.cli.language import spoken, unknown_language
from rcbatch.engine.memory import OBJECTS_BETWEEN_COLLECTIONS
from rcbatch.locale import _
from rcbatch.version import __version__

app = typer.Typer(
    help=spoken(
        _(
            "Check the reinforced concrete members of a building to NTC 2018 or Eurocode 2.\n\n"
            "Start with 'rcbatch init', then 'rcbatch run project.yaml'."
        )
    ),
    epilog=spoken(_("Exit codes: 0 no check failed, 1 a check failed, 2 the input is wrong, 3 anything else.")),
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _version(asked: bool) -> None:
    if asked:
        console.say(f"rcbatch {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help=spoken(_("Show the version.")))
    ] = False,
) -> None:
    if warning := unknown_language():
        console.warn(warning)


_COMMANDS: dict[Callable[..., None], str] = {
    run.run: _("Check a project, and write its tables and report."),
    validate.validate: _("Read a project and its tables, and show what was understood or list every error."),
    explain.explain: _("Show how one member or node was checked, step by step."),
    design.design: _("Find the lightest bars that pass, and write a project with them."),
    diff.diff: _("List the members whose verdict or utilisation changed."),
    init.init: _("Write a commented project to start from."),
    schema.schema: _("Print the JSON Schema of a project file, for editors."),
    verify.verify: _("Run the published and worked cases, and compare the results."),
}
for command, purpose in _COMMANDS.items():
    app.command(help=spoken(purpose), cls=init.SeveralFiles if command is init.init else None)(command)


def main() -> None:
    # The arrays are too small for BLAS threads, which only compete with the workers.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # looking for them reads every installed package
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)  # a last collection of a report's objects would take a second
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    streams.prepare()
    try:
        app(prog_name="rcbatch")
    except OSError as error:  # from --help or --version on a full disk; Python's own exit code would be 1
        console.fail(str(error))
        sys.exit(OTHER_ERROR)
