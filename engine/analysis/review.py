"""A game's result split exactly into luck and skill."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from engine.advisor import Advice, advise
from engine.errors import LimitError
from engine.game import Game, Roll
from engine.position import Objective
from engine.progress import Progress, ignore
from engine.ranking import Choice
from engine.solver.solver import Solver, solver_for
from engine.strategies import BOTS, Strategy

Mark = Literal["inaccuracy", "mistake", "blunder"]
Kind = Literal[
    "banking early",
    "rolling too long",
    "keeping too many dice",
    "keeping too few dice",
    "keeping the wrong dice",
]

MAX_PLAYED_TURNS = 100_000
MAX_SHOWN_TURNS = 5_000

# Both scales are in turns thrown away; docs/playing.md says how they were set.
MARKS: tuple[tuple[float, Mark], ...] = ((0.5, "blunder"), (0.2, "mistake"), (0.03, "inaccuracy"))
RATINGS = (
    (1e-9, "Perfect"),
    (0.005, "Master"),
    (0.03, "Expert"),
    (0.085, "Skilled"),
    (0.17, "Casual"),
    (float("inf"), "Beginner"),
)


@dataclass(frozen=True)
class Decision:
    """A move that had an alternative. `index` is its place in `game.history()`."""

    index: int
    seat: int
    turn: int
    advice: Advice
    played: Choice
    turns_lost: float

    @property
    def cost(self) -> float:
        return self.played.loss

    @property
    def mark(self) -> Mark | None:
        return mark(self.turns_lost)

    @property
    def kind(self) -> Kind | None:
        """What sort of error this was; None if it was no error."""
        played, best = self.played, self.advice.best
        if not self.turns_lost:
            return None
        if played.action != best.action:
            return "banking early" if played.action == "bank" else "rolling too long"
        if len(played.keep) == len(best.keep):
            return "keeping the wrong dice"
        return (
            "keeping too many dice" if len(played.keep) > len(best.keep) else "keeping too few dice"
        )


@dataclass(frozen=True)
class PlayerReview:
    """`par`, `luck` (good is positive) and `cost` are in the objective's unit.

    For a finished game: score = par + luck - cost under points, and turns = par - luck + cost under
    turns. Under win, par + luck - cost, less the opponent's luck - cost, is 1 or 0.
    """

    name: str
    score: int
    turns: int
    par: float
    luck: float
    cost: float
    decisions: tuple[Decision, ...]

    @property
    def error_rate(self) -> float | None:
        """Turns thrown away for each unforced decision; None if there was none."""
        if not self.decisions:
            return None
        return sum(decision.turns_lost for decision in self.decisions) / len(self.decisions)

    @property
    def rating(self) -> str | None:
        return None if self.error_rate is None else rating(self.error_rate)


@dataclass(frozen=True)
class Review:
    """`chances` is the first-listed player's chance of winning after each turn, for two players."""

    game: Game
    players: tuple[PlayerReview, ...]
    chances: tuple[float, ...]

    @property
    def objective(self) -> Objective:
        return self.game.setup.objective

    @property
    def complete(self) -> bool:
        return self.game.over

    @property
    def costliest(self) -> list[Decision]:
        """The people's errors, worst first."""
        seats = zip(self.game.setup.players, self.players, strict=True)
        made = [each for player, own in seats if not player.bot for each in own.decisions]
        return sorted((each for each in made if each.kind), key=lambda each: -each.cost)


def review(game: Game, *, solver: Solver | None = None) -> Review:
    """A roll's luck is the value after it less the value before; a move's cost is its loss."""
    solver, objective = solver_for(game.rules, solver), game.setup.objective
    history, seats = game.history(), range(len(game.scores))
    sign = -1 if objective == "turns" else 1
    par, luck = [0.0 for _ in seats], [0.0 for _ in seats]
    decisions: list[Decision] = []
    advice = None
    for index, (before, after) in enumerate(pairwise(history)):
        if isinstance(after.event, Roll):
            values = solver.turn(objective, *before.standing)
            advice = None if after.busted else advise(after.position, objective, solver=solver)
            result = values.lost if advice is None else sign * advice.best.value
            luck[before.seat] += result - values.roll(before.turn_points, before.dice_left)
            if before.rolls == 0 and objective == "points":
                par[before.seat] += values.start
        elif after.event and advice and len(advice.choices) > 1:
            played, turn = advice.choice(after.event), before.turns[before.seat] + 1
            lost = turns_lost(advice, played, solver)
            decisions.append(Decision(index, before.seat, turn, advice, played, lost))
    chances: tuple[float, ...] = ()
    if objective == "turns":
        par = [solver.value("turns")]
    elif objective == "win":
        chances = tuple(win_chance(state, solver) for state in history if state.rolls == 0)
        par = [chances[0], 1 - chances[0]]
    players = []
    for seat, player in enumerate(game.setup.players):
        own = tuple(decision for decision in decisions if decision.seat == seat)
        cost = sum((decision.cost for decision in own), 0.0)
        totals = game.scores[seat], game.turns[seat]
        players.append(PlayerReview(player.name, *totals, par[seat], luck[seat], cost, own))
    return Review(game, tuple(players), chances)


def win_chance(game: Game, solver: Solver) -> float:
    """The chance that the first-listed of two players wins, with best play from here on."""
    if game.over:
        return float(0 in game.winners)
    if game.dice:
        chance = advise(game.position, "win", solver=solver).best.value
    else:
        chance = solver.turn("win", *game.standing).roll(game.turn_points, game.dice_left)
    return 1 - chance if game.seat else chance


def turn_worth(solver: Solver, objective: Objective) -> float:
    """One turn in the objective's unit. Between two players, it is the worth of starting."""
    if objective == "turns":
        return 1.0
    value = solver.value(objective)
    return max(2 * value - 1 if objective == "win" else value, 1e-9)


def turns_lost(advice: Advice, played: Choice, solver: Solver) -> float:
    """What a move is blamed for, in turns.

    Three or more players are advised on points, which are no longer the aim for a player who
    banks the target or answers a final round. Those moves are not blamed.
    """
    at = advice.position
    if advice.objective == "points" and at.opponent is not None:
        arrives = (
            played.action == "bank" and (at.score or 0) + played.turn_points >= at.rules.target
        )
        if arrives or at.final_round:
            return 0.0
    return played.loss / turn_worth(solver, advice.objective)


def mark(turns: float) -> Mark | None:
    return next((name for least, name in MARKS if turns >= least), None)


def rating(error_rate: float) -> str:
    return next(name for most, name in RATINGS if error_rate < most)


def play_out(
    game: Game,
    strategy: Strategy | None = None,
    *,
    solver: Solver | None = None,
    progress: Progress = ignore,
) -> Game:
    """A seeded game finished by `strategy` in every seat; by default, with optimal play.

    Raises LimitError for a game that is not over after MAX_PLAYED_TURNS.
    """
    while not game.over:
        if not game.dice:
            if sum(game.turns) >= MAX_PLAYED_TURNS:
                raise LimitError(f"The game is not over after {MAX_PLAYED_TURNS:,} turns.")
            length = game.setup.turns
            progress(
                game.turns[0] / length if length else min(max(game.scores) / game.rules.target, 1)
            )
            game = game.roll()
        elif strategy:
            game = game.play(strategy(game.position))
        else:
            game = game.play(BOTS["optimal"].choose(game.position, game.setup.objective, solver))
    return game


def best_play(start: Game, solver: Solver, progress: Progress = ignore) -> Game:
    """A game of solitaire played out optimally. Raises LimitError if that would take too long."""
    if start.setup.objective == "turns" and (turns := solver.value("turns")) > MAX_SHOWN_TURNS:
        raise LimitError(
            f"Best play takes about {turns:,.0f} turns under these rules, and the limit is "
            f"{MAX_SHOWN_TURNS:,}; lower the target, the opening or the minimum bank."
        )
    return play_out(start, solver=solver, progress=progress)


def scores_by_turn(game: Game, seat: int) -> list[int]:
    """A player's score before their first turn and after each one."""
    return list({state.turns[seat]: state.scores[seat] for state in game.history()}.values())
