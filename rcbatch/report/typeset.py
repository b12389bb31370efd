"""Steps as people read them, in HTML or in plain text: symbol = formula = its numbers = value and unit.

The numbers in a formula are in N, mm and MPa, unless it only combines values of one unit, which then keep it.
"""

import ast
import math
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace

import numpy as np
from markupsafe import Markup, escape

from rcbatch.codes.formula import SCALES, Formula, Step
from rcbatch.findings.batch import MARGIN
from rcbatch.findings.check import Shown
from rcbatch.locale import Message, _
from rcbatch.locale.catalogue import decimal_mark, translate
from rcbatch.mechanics.arrays import Array, Index

_NAMES = (
    "alpha beta gamma delta eps zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega Delta Sigma"
)
_LETTERS = dict(zip(_NAMES.split(), "αβγδεζηθκλμνξπρστφχψωΔΣ", strict=True)) | {"utilisation": "η", "inf": "∞"}
_WORDS = {
    "close": _("close"),
    "confined": _("conf"),
    "face": _("face"),
    "far": _("far"),
    "first": _("first"),
    "leg": _("leg"),
    "legs": _("legs"),
    "ratio": _("ratio"),
    "side": _("side"),
    "simplified": _("simpl"),
    "strut": _("strut"),
}
"""The parts of symbols that are words, and so have a translation."""
_UNITS = {"mm2": "mm²", "mm2/m": "mm²/m", "mm3": "mm³", "mm4": "mm⁴", "1/m": "m⁻¹"}
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
DIGITS = 4
_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_OPERATORS = {ast.Add: (" + ", _SUM), ast.Sub: (" − ", _SUM), ast.Mult: ("·", _PRODUCT), ast.Div: ("/", _PRODUCT)}

_Piece = tuple[str, int]
"""Text, and how tightly it holds together."""


@dataclass(frozen=True)
class Line:
    """One Step, or several given values that share a label."""

    label: str
    text: str
    clause: str
    given: bool = field(default=False, compare=False)
    """Nothing is worked out in it."""


@dataclass(frozen=True)
class Typesetter:
    language: str = "en"
    html: bool = False

    def lines(self, steps: Iterable[Step]) -> list[Line]:
        lines: list[Line] = []
        units: dict[str, str] = {}
        given = False
        for step in steps:
            follows, given = given, not is_worked(step)
            line = Line(self._label(step.label), self.equation(step, units), self._said(step.clause), given)
            if follows and given and (line.label, line.clause) == (lines[-1].label, lines[-1].clause):
                lines[-1] = replace(line, text=lines[-1].text + "; " + line.text)
            else:
                lines.append(line)
            units[step.symbol] = step.unit
        return lines

    def brief(self, steps: Iterable[Step]) -> list[Line]:
        """For paper: a value that stands as it was is not said again, and given values run on in one line."""
        said: dict[str, str] = {}
        lines: list[Line] = []
        for line in self.lines(steps):
            symbols = re.findall(r"(?:^|; )([^ ;]+) = ", line.text)
            if line.given and symbols and all(said.get(symbol) == line.label + line.text for symbol in symbols):
                continue
            said |= dict.fromkeys(symbols, line.label + line.text)
            if line.given and not line.clause and lines and lines[-1].given and not lines[-1].clause:
                line = Line("", self._run_in(lines.pop()) + ". " + self._run_in(line), "", given=True)
            lines.append(line)
        return lines

    def _run_in(self, line: Line) -> str:
        pattern = Markup("<i>{}</i> {}") if self.html else "{} {}"
        return pattern.format(line.label, line.text) if line.label else line.text

    def equation(self, step: Step, units: Mapping[str, str] | None = None) -> str:
        """`units` are those in which the operands were shown."""
        value = step.value / SCALES.get(step.unit, 1)
        digits = next((n for n in range(DIGITS, 12) if not _hides_failure(step, n)), DIGITS)
        result = self._number(significant(value, digits) if abs(value) > 1e-12 else 0)[0]
        numbers = _operands(step, units or {}, digits) if is_worked(step) else {}
        parts = [part for part in self._sides(step, lambda name: self._number(numbers[name])) if part != result]
        unit = _UNITS.get(step.unit) or str(self._said(step.unit))  # added to Markup, the tags would be escaped
        return self._marked(" = ".join([*parts, result]) + (f"\u00a0{unit}" if unit not in ("", "°") else unit))

    def template(self, step: Step, holds: Mapping[str, int]) -> tuple[str, str, str, int]:
        """A Line with gaps: {0} is the value, and the operands follow. `holds` has the `tightness` of their numbers."""
        mark = 987.6
        whole = str(self.equation(Step(step.symbol, mark * SCALES.get(step.unit, 1), step.unit)))
        gaps = {name: (f"{{{k}}}", own) for k, (name, own) in enumerate(holds.items(), 1)}
        equation = " = ".join([*self._sides(step, gaps.__getitem__), "{0}"]) + whole.split(self.number(mark))[-1]
        return str(self._label(step.label)), equation, str(self._said(step.clause)), int(not is_worked(step))

    def number(self, value: float) -> str:
        return self._number(value)[0]

    def _sides(self, step: Step, operand: Callable[[str], _Piece]) -> list[str]:
        """The symbol, the formula and its numbers, as far as they differ."""
        sides = [self._symbol(step.symbol)]
        if step.formula and not re.fullmatch(r"[\d.]+", step.formula):  # a constant is said once, in its unit
            tree = ast.parse(step.formula, mode="eval").body
            sides.append(self._piece(tree, lambda name: (self._symbol(name), _holds(name)))[0])
            if is_worked(step):
                sides.append(self._piece(tree, operand)[0])
        return list(dict.fromkeys(sides))

    def heading(self, column: Shown) -> str:
        name = column.heading or column.key
        text = self._said(name) if isinstance(name, Message) else self._symbol(name)
        return self._marked(f"{text} [{_UNITS.get(column.unit, column.unit)}]" if column.unit else text)

    def facts(self, shown: Iterable[Shown], row: Mapping[str, object]) -> list[tuple[str, str]]:
        """What a row says in words, which no Step holds: its axis, or its failure field."""
        words = (own for own in shown if own.digits is None)
        return [(self.heading(own), text) for own in words if isinstance(text := row.get(own.key), str) and text]

    def _label(self, text: str) -> str:
        """A symbol within it, such as N_Ed, is set as in a formula."""
        return self._marked(re.sub(r"\b[A-Z]_[A-Za-z]+\b", lambda name: self._symbol(name[0]), self._said(text)))

    def _said(self, text: str) -> str:
        return escape(translate(text, self.language)) if self.html else translate(text, self.language)

    def _marked(self, text: str) -> str:
        return Markup(text) if self.html else text

    def _symbol(self, name: str) -> str:
        parts = re.sub(r"^([MV])([xy])_", r"\1_\2_", name).split("_")
        head, *below = (_LETTERS.get(part) or str(self._said(_WORDS.get(part, part))) for part in parts)
        if head == "cot":
            head, below = "cot\u00a0θ", [part for part in below if part != "θ"]
        elif head in ("Δ", "Σ") and below:
            head += below.pop(0)
        index = ",".join(filter(None, below))
        return head if not index else f"{head}<sub>{index}</sub>" if self.html else f"{head}_{index}"

    def _number(self, value: float) -> _Piece:
        size, holds = abs(value), _ATOM
        if not math.isfinite(size):
            text = "∞" if math.isinf(size) else "–"
        elif size and not 1e-3 <= size < 1e6:
            power = 3 * math.floor(math.log10(size) / 3)
            text, holds = f"{size / 10.0**power:.13g}·10{str(power).translate(_RAISED)}", _PRODUCT
        else:
            text = f"{size:.13g}"
        text = text.replace(".", decimal_mark(self.language))
        return (f"−{text}", _SUM) if value < 0 else (text, holds)

    def _piece(self, node: ast.expr, named: Callable[[str], _Piece]) -> _Piece:
        def within(child: ast.expr, least: int = _SUM) -> str:
            text, holds = self._piece(child, named)
            return text if holds >= least else f"({text})"

        match node:
            case ast.Constant(value=int() | float() as value):
                return self._number(value)
            case ast.Name(id=name):
                return (_LETTERS[name], _ATOM) if name in ("pi", "inf") else named(name)
            case ast.UnaryOp(op=ast.USub()):
                return f"−{within(node.operand, _PRODUCT)}", _SUM
            case ast.BinOp(op=ast.Pow()):
                base, power = within(node.left, _ATOM), within(node.right)
                if power.isdecimal():
                    return base + power.translate(_RAISED), _POWER
                return f"{base}<sup>{power}</sup>" if self.html else f"{base}^{within(node.right, _ATOM)}", _POWER
            case ast.BinOp():
                sign, holds = _OPERATORS[type(node.op)]
                left = within(node.left, holds)
                if sign == "·" and isinstance(node.left, ast.BinOp) and isinstance(node.left.op, ast.Div):
                    left = f"({left})"  # a/b·c could be read either way
                return left + sign + within(node.right, _POWER if sign == "/" else _PRODUCT), holds
            case ast.Call(func=ast.Name(id="abs")):
                return f"|{within(node.args[0])}|", _ATOM
            case ast.Call(func=ast.Name(id="sqrt")):
                return f"√({within(node.args[0])})", _POWER
            case ast.Call(func=ast.Name(id=name)):
                between = "; " if decimal_mark(self.language) == "," else ", "
                return f"{name}({between.join(map(within, node.args))})", _ATOM
        raise ValueError(f"cannot print {ast.unparse(node)}")


def tightness(values: Array) -> Index:
    """How tightly each number holds together in a formula: a sign or a power of ten may call for brackets."""
    size = np.abs(values)
    powered = np.isfinite(size) & (size > 0) & ((size < 1e-3) | (size >= 1e6))
    return np.where(values < 0, _SUM, np.where(powered, _PRODUCT, _ATOM))


def is_worked(step: Step) -> bool:
    """Not so a value that is given, a constant, or another name for a value."""
    return not re.fullmatch(r"[\w.]*", step.formula)


def _holds(name: str) -> int:
    return _POWER if name.startswith("cot_") else _ATOM


def _hides_failure(step: Step, digits: int) -> bool:
    return not step.unit and step.value > 1 + MARGIN and significant(step.value, digits) == 1


def significant(value: float, digits: int) -> float:
    """To significant digits, but to no less than a whole number where it is printed in full."""
    return float(round(value)) if 10**digits <= abs(value) < 1e6 else float(f"{value:.{digits}g}")


def _operands(step: Step, units: Mapping[str, str], digits: int) -> Mapping[str, float]:
    """With the fewest digits that still give the printed value."""
    formula, scale, exact = Formula(step.symbol, step.formula), SCALES.get(step.unit, 1), step.operands
    printed = significant(step.value / scale, digits)
    shared = {units.get(name, "") for name in exact}
    if len(shared) == 1 and step.unit in ("", *shared):
        as_shown = {name: value / SCALES.get(units.get(name, ""), 1) for name, value in exact.items()}
        if math.isclose(formula(**as_shown), step.value / scale, rel_tol=1e-12):
            exact, scale = as_shown, 1
    for n in range(DIGITS, 13):
        numbers = {name: significant(value, n) for name, value in exact.items()}
        if significant(float(formula(**numbers)) / scale, digits) == printed:
            return numbers
    return exact
