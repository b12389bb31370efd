"""manifest.json: what was run, on what, and what came out."""

import json
import platform
from collections.abc import Mapping
from dataclasses import asdict
from importlib.metadata import version
from pathlib import Path
from typing import Any

from rcbatch.engine.runner import chosen_checks
from rcbatch.results import Results
from rcbatch.results.folder import MANIFEST, files_in, sha256_of_each
from rcbatch.version import __version__

FORMAT_VERSION = 1
_LIBRARIES = (
    "numpy",
    "pandas",
    "pyarrow",
    "shapely",
    "python-calamine",
    "matplotlib",
    "jinja2",
    "weasyprint",
    "pypdf",
    "xlsxwriter",
)


def versions() -> dict[str, str]:
    return {"rcbatch": __version__, "python": platform.python_version()} | {name: version(name) for name in _LIBRARIES}


def write_manifest(folder: Path, fields: Mapping[str, Any], digests: Mapping[str, str] | None = None) -> None:
    """Call it last: it lists the other files of the folder. `digests` are the hashes that are already known."""
    manifest = {"program": "rcbatch", "format_version": FORMAT_VERSION, "versions": versions(), **fields}
    names, known = files_in(folder), dict(digests or {})
    known |= sha256_of_each(folder, [name for name in names if name not in known])
    manifest["outputs"] = {name: known[name] for name in names}
    (folder / MANIFEST).write_bytes(json.dumps(manifest, indent=2, ensure_ascii=False).encode() + b"\n")


def run_fields(results: Results) -> dict[str, Any]:
    project = results.project
    return {
        "project": project.name,
        "code": project.code.name,
        "national_values": dict(project.national_values),
        "checks": chosen_checks(project),
        "options": asdict(project.options),
        "seismic": project.seismic and asdict(project.seismic),
        "report": {"language": project.report.language, "detail": project.report.detail},
        "members": results.counts,
        "rows": [
            {"file": c.file, "sheet": c.sheet, "read": c.read, "used": c.used, "skipped": c.read - c.used}
            | {"reasons": dict(c.skipped)}
            for c in project.row_counts
        ],
        "ledger": [asdict(account) for account in project.ledger],
        "combinations": [
            {"name": c.name, "limit_state": c.limit_state, "basis": c.basis, "rows": c.rows}
            for c in project.combinations
        ],
        **({"assessment": results.safety.fields()} if results.safety else {}),
        "passed_over": dict(project.passed_over),
        "warnings": results.warnings,
        "inputs": dict(project.inputs),
    }
