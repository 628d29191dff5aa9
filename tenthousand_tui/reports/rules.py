"""A rule set as a scoring table, with its odds."""

from rich.console import Group
from rich.table import Table
from rich.text import Text

from engine import Rules, Solver
from engine.notation import FACES, dice_count, digits
from engine.rules import OF_A_KIND, PATTERNS

LABELS = {
    "singles": "Each single",
    "three_of_a_kind": "Three of a kind",
    "four_of_a_kind": "Four of a kind",
    "five_of_a_kind": "Five of a kind",
    "six_of_a_kind": "Six of a kind",
    "straight": "Straight 1-6",
    "low_straight": "Straight 1-5",
    "high_straight": "Straight 2-6",
    "three_pairs": "Three pairs",
    "four_and_pair": "Four and a pair",
    "two_triples": "Two triples",
    "full_house": "Full house",
    "nothing": "Nothing else",
}
_GIVE_BACK = {
    "always": "You may give back scoring dice to roll more.",
    "unless-hot": "You may give back scoring dice, unless the whole roll scores.",
    "never": "You must keep every scoring die.",
}


def scoring_table(rules: Rules) -> Group:
    table = Table(box=None, header_style="bold yellow", pad_edge=False, padding=(0, 0, 0, 2))
    table.add_column("Scoring")
    for face in FACES:
        table.add_column(f"{face}s", justify="right")
    for key, size in OF_A_KIND.items():
        if size <= rules.dice and any(by_face := getattr(rules.scoring, key)):
            table.add_row(LABELS[key], *(f"{points:,}" if points else "-" for points in by_face))
    patterns = pattern_points(rules)
    lines = [Text("    ".join(patterns[start : start + 2])) for start in range(0, len(patterns), 2)]
    return Group(*([table] if table.rows else []), *lines)


def pattern_points(rules: Rules) -> list[str]:
    keys = [key for key, dice in PATTERNS.items() if len(dice[0]) <= rules.dice]
    return [
        f"{LABELS[key]}: {points:,}"
        if isinstance(points, int)
        else f"{LABELS[key]}, by its triple: {' '.join(map(str, points))}"
        for key in (*keys, "nothing")
        if (points := getattr(rules.scoring, key))
    ]


def scoring_line(rules: Rules) -> Text:
    """A reminder in 78 columns: the smallest combinations, and where to find the others."""
    ordered = sorted(rules.combinations.items(), key=lambda each: (len(each[0]), each[0]))
    line = Text("Scoring:", "dim", no_wrap=True)
    for dice, points in ordered:
        entry = f" {digits(dice)}={points}"
        if len(line + entry) > 69:
            return line + "  more: ?"
        line += entry
    return line


def conditions(rules: Rules) -> str:
    instant = " or ".join(f"{face}s" for face in rules.instant_win)
    last = "the round is finished" if rules.equal_turns else "the others get one turn to beat them"
    penalty, nothing = rules.third_bust, rules.scoring.nothing
    sentences = {
        f"{dice_count(rules.dice)}, to {rules.target:,}.": True,
        _GIVE_BACK[rules.give_back]: rules.dice > 1,
        f"The first bank must be {rules.opening:,} or more.": rules.opening,
        f"Every bank must be {rules.minimum_bank:,} or more.": rules.minimum_bank,
        f"Once someone reaches the target, {last}.": rules.final_round,
        "Hot dice must be rolled on.": rules.forced_hot_dice,
        "The target must be hit exactly, and any keep may be banked.": rules.exact_target,
        f"All {dice_count(rules.dice)} showing {instant} wins at once.": instant,
        f"A third bust in a row costs {penalty:,}, down to {rules.lowest_score:,}.": penalty,
        f"All the dice with nothing else score {nothing:,}, as hot dice.": nothing,
    }
    return " ".join(sentence for sentence, applies in sentences.items() if applies)


def by_dice_table(solver: Solver, **rows: list[str]) -> Table:
    """The bust risk for each number of dice, most first, with further rows by their names."""
    table = Table(box=None, header_style="bold yellow", pad_edge=False, padding=(0, 0, 0, 2))
    table.add_column("Dice to roll")
    for count in range(solver.rules.dice, 0, -1):
        table.add_column(str(count), justify="right")
    table.add_row("Bust risk", *(f"{risk:.1%}" for risk in solver.odds.bust[::-1]))
    for name, cells in rows.items():
        table.add_row(name, *cells, style="bold")
    return table


def rules_report(solver: Solver) -> Group:
    rules = solver.rules
    return Group(
        Text.assemble((rules.name, "bold"), f": {conditions(rules)}\n"),
        scoring_table(rules),
        Text(),
        by_dice_table(solver),
        Text(f"\nBest play averages {solver.value():,.2f} points a turn."),
    )


def rules_list(solvers: list[Solver]) -> Table:
    table = Table(box=None, header_style="bold yellow", pad_edge=False)
    table.add_column("Rules")
    for name in ("Dice", "Target", "Opening", "Final round", "Give back", "Points a turn"):
        table.add_column(name, justify="right")
    for solver in solvers:
        rules = solver.rules
        table.add_row(
            Text(rules.name),
            str(rules.dice),
            f"{rules.target:,}",
            f"{rules.opening:,}" if rules.opening else "-",
            "yes" if rules.final_round else "-",
            rules.give_back,
            f"{solver.value():,.2f}",
        )
    return table
