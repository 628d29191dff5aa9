"""The value table as text and as records."""

from itertools import groupby
from typing import Any

from rich.console import Group
from rich.table import Table
from rich.text import Text

from engine import Solver
from engine.analysis.tables import Column, configuration, paper_columns, value_rows
from engine.notation import digits


def value_table(solver: Solver) -> Group:
    table = Table(box=None, header_style="bold yellow", pad_edge=False)
    table.add_column("Turn points", justify="right")
    for dice in range(solver.rules.dice, 0, -1):
        table.add_column(f"Roll {dice} ", justify="right")
    for points, rows in groupby(value_rows(solver), key=lambda row: row.turn_points):
        cells = [
            Text(f"{row.roll_value:,.1f}*", "green")
            if row.action == "roll"
            else Text(f"{row.roll_value:,.1f} ", "dim")
            for row in rows
        ]
        table.add_row(f"{points:,}", *cells)
    note = "Expected points from rolling that many dice. Roll where there is a *; else bank.\n"
    return Group(Text(note), table)


def paper_table(solver: Solver) -> Group:
    unit, columns = solver.rules.unit, paper_columns(solver)
    table = Table(box=None, header_style="bold yellow", pad_edge=False, padding=(0, 0, 0, 1))
    table.add_column("tau", justify="right", vertical="top")
    height = max(len(column.keeps) for column in columns)
    for column in columns:
        names = _configurations(column, columns)
        names += [""] * (height - len(names))
        table.add_column(Text("\n".join([f"n={column.dice}", *names])), justify="right")
    for points in range(0, max(max(column.cells) for column in columns) + 1, unit):
        table.add_row(str(points // unit), *(_cell(column, points, unit) for column in columns))
    table.add_row("move", *map(_move, columns), style="bold")
    note = (
        f"In chips of {unit:,}. n is the dice left after keeping [fives,ones,triple].\n"
        "Blank: bank. --: unreachable. m5: give back a 5 and roll.\n"
    )
    return Group(Text(note), table)


def paper_records(solver: Solver) -> list[dict[str, Any]]:
    """The filled cells of the paper's table. `roll_value` includes the column's give-back."""
    unit, columns = solver.rules.unit, paper_columns(solver)
    return [
        {
            "turn_points": points // unit,
            "dice": column.dice,
            "roll_value": value / unit,
            "action": "roll",
            "configuration": " ".join(_configurations(column, columns)),
            "move": _move(column),
        }
        for column in columns
        for points, value in column.cells.items()
    ]


def _configurations(column: Column, columns: list[Column]) -> list[str]:
    if column.keeps:
        return list(map(configuration, column.keeps))
    return ["other" if sum(each.dice == column.dice for each in columns) > 1 else "all"]


def _cell(column: Column, points: int, unit: int) -> str:
    if points in column.cells:
        return f"{column.cells[points] / unit:.{3 if points else 4}f}"
    return "--" if points < column.first else ""


def _move(column: Column) -> str:
    return f"m{digits(column.give_back[::-1])}" if column.give_back else "roll"
