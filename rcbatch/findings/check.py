"""How a check presents itself to the engine and to the reports."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from rcbatch.findings.batch import Columns, Group
from rcbatch.findings.building import Building
from rcbatch.findings.notes import Statement
from rcbatch.mechanics.arrays import Mask


@dataclass(frozen=True)
class Shown:
    """A column of a check's table that the reports print, if the table has it."""

    key: str
    unit: str = ""
    digits: int | None = 1
    """None for text."""
    heading: str = ""
    """A symbol as in a Formula, or a message. By default, the key."""


G = TypeVar("G", bound=Group)


@dataclass(frozen=True)
class Check(Generic[G]):
    """Of a Batch: members that share a section."""

    applies: Callable[[G], Mask | bool]
    """The members that it is due for. One of them with no row and no statement is not checked."""
    needs: Callable[[G], Iterable[Statement]]
    """What is missing, left out or assumed for whole members."""
    run: Callable[[G], Columns]
    title: str = ""
    shown: tuple[Shown, ...] = ()
    """A table of rules needs none: it shows each value against its limit."""
    ahead: Callable[[Sequence[G]], Sequence[Any]] | None = None
    """A part of `run` that costs less for several groups at once. `run` takes it from `Group.found_ahead`."""


class FrameCheck(Check[Building]):
    """Of the whole building at once, since it needs each member's neighbours."""
