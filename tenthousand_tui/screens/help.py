"""The help page."""

from collections.abc import Sequence

from rich.console import Group
from rich.table import Table
from rich.text import Text

from engine import Rules
from tenthousand_tui.frame.page import Page
from tenthousand_tui.frame.text_page import TextPage
from tenthousand_tui.reports.rules import conditions, scoring_table
from tenthousand_tui.storage.settings import AdvisorMode
from tenthousand_tui.text import phrases
from tenthousand_tui.widgets.keybar import Key

COLUMNS = {
    "Bust risk": "The chance that nothing in the next roll scores.",
    "Expected points": "What this turn brings on average, if you play the rest of it for points.",
    "Turns to go": "In solitaire, the turns you will still start, on average. Fewer is better.",
    "Win chance": "With two players, your chance if both play perfectly from here.",
    "Loss": "How much worse than the best choice, which has a *. Your own has a >.",
}


def help_page(
    rules: Rules, keys: Sequence[Key], aim: str = "", *, keys_first: bool = False
) -> Page:
    meanings = {key.shown_as: key.help for key in keys if key.help}
    modes = {mode.value: f"{mode.meaning.capitalize()}." for mode in AdvisorMode}
    game = Group(
        Text(f"{phrases.HOW_TO_PLAY} {aim}\n"), scoring_table(rules), Text(f"{conditions(rules)}\n")
    )
    keyboard = section("Keys", meanings) if meanings else Group()
    report = Group(
        *((keyboard, game) if keys_first else (game, keyboard)),
        section("The table of choices", COLUMNS),
        section("The advisor's modes", modes),
        Text("Are the dice fair?", "bold yellow"),
        Text(phrases.FAIR_DICE),
    )
    return TextPage("Help", report)


def section(title: str, entries: dict[str, str]) -> Group:
    table = Table.grid(padding=(0, 2))
    table.add_column(style="bold", no_wrap=True)
    for name, meaning in entries.items():
        table.add_row(Text(name), Text(meaning))
    return Group(Text(title, "bold yellow"), table, Text())
