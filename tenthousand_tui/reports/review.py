"""A game's review: luck and skill, the chart, the costliest decisions and a line to share."""

from contextlib import suppress

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from engine import Game, LimitError, Move, Position, Record, Solver, review
from engine.analysis.review import Decision, Mark, best_play, scores_by_turn
from engine.notation import dice_count, digits, faces
from tenthousand_tui.reports.charts import LineChart
from tenthousand_tui.text import phrases

MARK_STYLES: dict[Mark | None, str] = {
    "blunder": "bold red",
    "mistake": "red",
    "inaccuracy": "yellow",
    None: "dim",
}
_SUMS = {
    "points": "Score = par (what best play averages) + luck of the dice - cost of choices.",
    "turns": "Turns = par (what best play averages) - luck of the dice + cost of choices.",
    "win": "Par is the chance at the start. One side's bad luck and cost help the other.",
}
_UNITS = {"points": "In points", "turns": "In turns", "win": "Win chance"}


class ReviewReport:
    def __init__(self, record: Record, solver: Solver) -> None:
        self.record, self.game = record, record.game
        self.review = review(self.game, solver=solver)
        self.optimal: Game | None = None
        if len(self.game.scores) == 1 and self.game.setup.seed is not None:
            with suppress(LimitError):
                self.optimal = best_play(self.game.history()[0], solver)

    def __rich__(self) -> Group:
        worst = self.review.costliest[:5]
        return Group(
            self.headline(),
            Text(),
            self.table(),
            self.explanation(),
            Text(),
            self.chart(9),
            Text(),
            Text(self.costliest_title(), "bold" if worst else ""),
            *map(self.decision_line, worst),
            Text(f"\n{self.share_line()}"),
        )

    def headline(self) -> Text:
        return Text.assemble((phrases.result(self.game), "bold yellow"), (self._help(), "dim"))

    def table(self) -> Table:
        objective = self.review.objective
        table = Table(box=None, header_style="dim", pad_edge=False, expand=True)
        table.add_column(_UNITS[objective], no_wrap=True, max_width=14)
        for name in ("Par", "Luck", "Cost", "Best moves", "Per move", "Rating"):
            table.add_column(name, justify="right", no_wrap=True)
        for player in self.review.players:
            best = sum(not decision.kind for decision in player.decisions)
            luck = "red" if player.luck < 0 else "green"
            table.add_row(
                Text(player.name),
                phrases.value(objective, player.par),
                Text(phrases.value(objective, player.luck, "+"), luck),
                phrases.value(objective, player.cost),
                f"{best} of {len(player.decisions)}",
                phrases.value(objective, player.cost / max(len(player.decisions), 1)),
                Text(player.rating or "-", "bold"),
            )
        return table

    def explanation(self) -> Text:
        text = "Par is what best play averages. Luck came from the dice, cost from choices."
        text = _SUMS[self.review.objective] if self.game.over else text
        if self.optimal and self.game.over:
            text += f"\nOptimal play on this seed: {phrases.result(self.optimal)}."
            if self._beat(self.optimal):
                text += " You did better here: it is best on average, not on every seed."
        return Text(text, "dim")

    def chart(self, height: int) -> RenderableType:
        players = self.review.players
        if chances := self.review.chances:
            name = f"Win chance: {players[0].name}"
            even = [0.5] * len(chances)
            end, odd = f"turn {max(self.game.turns)}", height - 1 + height % 2
            return LineChart(chances, name, end, even, "Even", 1, ".0%", height=odd)
        return score_chart(self.game, height, self.optimal)

    def costliest_title(self) -> str:
        if self.review.costliest:
            return "Costliest decisions"
        chose = any(player.decisions for player in self.review.players)
        return "No mistakes." if chose else "There was no decision to judge."

    def decision_line(self, decision: Decision) -> Text:
        position, players = decision.advice.position, self.game.setup.players
        several = sum(not player.bot for player in players) > 1
        who, dice = Text(), f"{faces(position.dice):<{2 * position.rules.dice}}"
        if several:  # The dice close up to make room for the name.
            who = Text(players[decision.seat].name)
            dice = f" {digits(position.dice):<{position.rules.dice}}"
            who.truncate(8, overflow="ellipsis", pad=True)
        played, best = (
            _briefly(position, choice.move) for choice in (decision.played, decision.advice.best)
        )
        return Text.assemble(
            f"Turn {decision.turn:<3} ",
            who,
            f"{dice} ",
            (f"{phrases.loss(self.review.objective, decision.cost):>7} ", "bold"),
            (f"{decision.mark or 'slight':<11}", MARK_STYLES[decision.mark]),
            f"{played.capitalize()}; best: {best}",
            no_wrap=True,
            overflow="ellipsis",
        )

    def share_line(self) -> str:
        setup, players = self.game.setup, self.review.players
        rated = f", rated {players[0].rating}" if len(players) == 1 and players[0].rating else ""
        return (
            f"Ten Thousand. {phrases.kind(setup)}: {phrases.result(self.game)}{rated}"
            f"{self._help()}. {phrases.dice_source(setup)}"
        )

    def _help(self) -> str:
        used = ["advice"] * self.record.advice + ["undo"] * self.record.undo
        return f" (with {' and '.join(used)})" if used else ""

    def _beat(self, optimal: Game) -> bool:
        if self.review.objective == "turns":
            return self.game.turns < optimal.turns
        return self.game.scores > optimal.scores


def _briefly(position: Position, move: Move) -> str:
    """`bank 200`, `roll 3 dice` with all that scores, or `keep only 1`."""
    if move.action == "bank":
        return f"bank {position.total(move):,}"
    if move == position.roll():
        return f"roll {dice_count(position.dice_left(move))}"
    return f"keep only {faces(move.keep)}"


def score_chart(game: Game, height: int, optimal: Game | None = None) -> LineChart:
    """The score by turn: beside optimal play if given, else that of the two best players."""
    best = sorted(range(len(game.scores)), key=lambda seat: -game.scores[seat])[:2]
    first, *others = sorted(best)
    names = [player.name for player in game.setup.players]
    reference, name = list[int](), ""
    if optimal:
        reference, name = scores_by_turn(optimal, 0), "Optimal play on this seed"
    elif others:
        reference, name = scores_by_turn(game, others[0]), names[others[0]]
    line = scores_by_turn(game, first)
    end = f"turn {max(len(line), len(reference)) - 1}"
    return LineChart(line, names[first], end, reference, name, height=height)
