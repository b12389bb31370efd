"""The columns of a force table: none that could hold a force is lost, and each has its unit."""

import re

import numpy as np

from rcbatch.inputs import text
from rcbatch.inputs.programs import plain, recognition
from rcbatch.inputs.project.load_schema import LoadTable
from rcbatch.inputs.tables.table import Table
from rcbatch.locale import _
from rcbatch.mechanics.arrays import Array
from rcbatch.model.project import FORCES

_LIKE_A_FORCE = re.compile(
    r"^[fmnpqtv][xyz123]{0,2}(?:[es]d)?$|mom|flett|bend|shear|tagli|a(?:x|ss)ial|tor[sqc]|for[cz]"
)


def is_foreign(table: Table, spec: LoadTable) -> bool:
    """Another program's headers may pass for plain ones, with another meaning. Reports the table if so."""
    if spec.format != "table":
        return False
    if not spec.columns.keys().isdisjoint(FORCES):
        if recognition.kind_of([table.header]) == "staad" and "node" in map(text.fold, table.header):
            said = _(
                "{table}: STAAD's end forces change sign from one end of a member to the other, which no mapping "
                "undoes; unless that has been corrected, one end of each member is checked with the wrong signs. "
                "`format: staad` reads the table as STAAD wrote it",
                table=table.name,
            )
            table.reader.warnings.append(said)
        return False
    if message := recognition.foreign("table", [table.header]):
        table.header_error(next(filter(None, table.header)), message)
    return bool(message)


def check_unread(table: Table, spec: LoadTable) -> None:
    strict = spec.format == "table" and not spec.columns
    table.refuse_unknown_columns(strict=strict)
    unread = [] if strict else table.unread_numeric()
    absent = [field for field in FORCES if field not in table]
    needed = ", ".join(field for field in absent if field in FORCES[:3])
    by_bare_name = any(_symbol(table.header[i]) in map(text.fold, plain.BARE_AXES) for i in table.index.values())
    on_trust = spec.format == "table" and spec.columns.keys().isdisjoint(FORCES) and by_bare_name
    for header in unread:
        if on_trust and _symbol(header) in ("mz", "vz", "fz", "tz"):
            message = _("the table has its own axes, where Mx may be the torque; map every force under `columns`")
            table.header_error(header, message)
        elif needed and _LIKE_A_FORCE.search(_symbol(header)):
            message = _(
                "'{header}' is not read, while {fields} would be taken as 0; map each force under `columns`",
                header=header,
                fields=needed,
            )
            table.header_error(header, message)
        elif needed:
            message = _(
                "'{header}' is not read, while {fields} would be taken as 0; map each force under `columns`. "
                "Only a column that holds no force may be listed under `ignore`",
                header=header,
                fields=needed,
            )
            table.header_error(header, message)
    if unread and absent and not needed:
        table.reader.warnings.append(
            _(
                "{table}: no column gives {fields}, while the numbers under {headers} were not read; "
                "if they are forces, they are not checked",
                table=table.name,
                fields=", ".join(absent),
                headers=", ".join(f"'{header}'" for header in unread),
            )
        )


def _symbol(header: str) -> str:
    return text.fold(re.split(r"[\[(]|(?<=\w\w) ", header)[0])


def values(table: Table, field: str, spec: LoadTable) -> Array:
    """A force in kN or kNm, with the table's own sign. One that the table lacks takes no memory."""
    if field not in table:
        return np.broadcast_to(0.0 if field in FORCES[:3] else np.nan, len(table.lines))
    kind = "force" if field[0] in "NV" else "moment"
    written, asked = table.units[field], getattr(spec.units, kind)
    header = table.header[table.index[field]]
    found, has_unit = table.numbers(field, kind, written or asked or "")
    if written and asked and not np.allclose(found, table.numbers(field, kind, asked)[0], equal_nan=True):
        message = _("the table says {written} but `units` says {asked}; remove `units`", written=written, asked=asked)
        table.header_error(header, message)
    stated = [spec.units.force, spec.units.moment, *(table.units.get(force) for force in FORCES)]
    if not has_unit.all() and (spec.format != "table" or spec.columns):
        example = "units: {force: kN, moment: kNm}"
        table.header_error(header, _("the table gives no unit; add `{example}`, or what they are", example=example))
    elif not has_unit.all() and any(unit and text.fold(unit) not in ("kn", "knm") for unit in stated):
        table.header_error(header, _("has no unit, while other forces are not in kN and kNm; add it, or set `units`"))
    return found + 0.0
