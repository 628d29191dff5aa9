"""What the game says, in words that the screens and plain mode share. All of it is ASCII."""

from engine import Game, Move, Position, Record, Rules
from engine.analysis.review import scores_by_turn
from engine.game import Roll, Setup
from engine.notation import counted, dice_count, faces
from engine.position import Objective
from engine.reasons import is_hot
from engine.rulefile import DEFAULT_PRESET

HOW_TO_PLAY = (
    "Roll the dice and keep some that score. Then choose: bank the turn's points, or roll the "
    "other dice for more. A roll in which nothing scores is a bust, and the turn's points are "
    "lost. Keep every die and you may roll them all again (hot dice). Dice of different rolls "
    "never combine."
)
FAIR_DICE = (
    "Every roll follows from the seed, the seat, the turn and the roll's number, and the computer "
    "is never given the seed. To check, play the same seed with --players A,B: seat 2 gets the "
    "dice the computer got. And `tenthousand hint`, which takes no seed, ranks the optimal "
    "computer's move first."
)
AIMS = {
    "points": "Play for the most points this turn.",
    "turns": "Play to finish in the fewest turns.",
    "win": "Play to win.",
}
VALUE_NAMES: dict[Objective, str] = {
    "points": "Expected points",
    "turns": "Turns to go",
    "win": "Win chance",
}


def value(objective: Objective, number: float, sign: str = "") -> str:
    """A value in the objective's unit; `sign` is "+" to show one always."""
    return format(number, sign + {"points": "z,.1f", "turns": "z,.3f", "win": "z.2%"}[objective])


def loss(objective: Objective, size: float) -> str:
    """A loss with its minus: on every screen a plus is good and a minus is bad."""
    return f"-{value(objective, size)}" if size else "best"


def figure(objective: Objective, number: float, sign: str = "") -> str:
    """A value with no more digits than a person would say."""
    shown = format(number, sign + {"points": "z,.0f", "turns": "z,.1f", "win": "z.0%"}[objective])
    shown = shown.removesuffix(".0")
    return shown.lstrip("+") if shown in ("+0", "+0%") else shown


def worth(objective: Objective, number: float) -> str:
    """`310 points`, `1 turn`, `12% win chance`."""
    shown = figure(objective, abs(number))
    unit = {"points": "point", "turns": "turn", "win": "win chance"}[objective]
    return f"{shown} {unit}{'s' * (objective != 'win' and shown != '1')}"


def helps(record: Record) -> str:
    """` (retry, with advice)`, or nothing."""
    used = " and ".join(["advice"] * record.advice + ["undo"] * record.undo)
    notes = ["retry"] * record.retry + [f"with {used}"] * bool(used)
    return f" ({', '.join(notes)})" if notes else ""


def briefly(position: Position, move: Move) -> str:
    """`bank 200`, `roll 3 dice` with all that scores, or `keep only 1`."""
    if move.action == "bank":
        return f"bank {position.total(move):,}"
    if move == position.roll():
        return f"roll {dice_count(position.dice_left(move))}"
    return f"keep only {faces(move.keep)}"


def moment(game: Game, average_turn: float) -> str | None:
    """A word for a turn that has just ended far from the ordinary."""
    before, happened = game.previous, game.event
    if before is None or game.rolls:
        return None
    if game.busted and before.turn_points >= 2 * average_turn:
        return "Ouch!"
    if isinstance(happened, Move) and before.position.wins(happened):
        return "Finished!"
    big = isinstance(happened, Move) and before.position.total(happened) >= 3 * average_turn
    return "Big bank!" if big else None


def race(game: Game, rival: Game) -> str:
    """The rival after as many turns as the player has finished, and never further."""
    played, scores = game.turns[0], scores_by_turn(rival, 0)
    name = rival_name(game, rival)
    if not played:
        return f"Racing {name} on the same dice."
    if played >= len(scores):
        ended = "finished" if rival.over else "stopped"
        return f"{name} {ended} on {scores[-1]:,} after {counted(len(scores) - 1, 'turn')}."
    gain, lead = scores[played] - scores[played - 1], game.scores[0] - scores[played]
    did = f"banked {gain:,}" if gain > 0 else "bust"
    place = f"{abs(lead):,} {'ahead' if lead > 0 else 'behind'}" if lead else "level"
    return f"{name} {did} in turn {played}, for {scores[played]:,}. You are {place}."


def rival_name(game: Game, rival: Game) -> str:
    name = rival.setup.players[0].name
    return "Rival" if name in ("You", game.setup.players[0].name) else name


def kind(setup: Setup) -> str:
    """`Solitaire to 10,000`, `Against optimal over 10 turns, farkle`."""
    bots = [player.bot for player in setup.players if player.bot]
    who = "Solitaire" if len(setup.players) == 1 else f"{len(setup.players)} players"
    who = f"Against {bots[0]}" if bots and len(setup.players) == 2 else who
    length = f"over {counted(setup.turns, 'turn')}" if setup.turns else f"to {setup.rules.target:,}"
    return f"{who} {length}{rules_suffix(setup.rules)}"


def rules_suffix(rules: Rules) -> str:
    return "" if rules.name == DEFAULT_PRESET else f", {rules.name}"


def dice_source(setup: Setup) -> str:
    return "Real dice" if setup.seed is None else f"Seed {setup.seed}"


def aim(setup: Setup) -> str:
    if setup.turns:
        return f"Score as much as you can in {counted(setup.turns, 'turn')}."
    if len(setup.players) == 1:
        return f"Reach {setup.rules.target:,} in as few turns as you can."
    race = f"First to {setup.rules.target:,}"
    race += " starts the final round." if setup.rules.final_round else " wins."
    return race + (" Advice is for points, not for winning." if len(setup.players) > 2 else "")


def turn_number(game: Game) -> str:
    turn = game.turns[game.seat] + (not game.over)
    return f"Turn {turn}" + (f" of {game.setup.turns}" if game.setup.turns else "")


def scores(game: Game) -> str:
    if len(game.scores) == 1:
        return f"Score {game.scores[0]:,}"
    seats = zip(game.setup.players, game.scores, strict=True)
    return ", ".join(f"{player.name} {score:,}" for player, score in seats)


def caution(rules: Rules, score: int | None, opponent: int | None) -> str | None:
    """What a player must bank at least in this turn, if anything."""
    if rules.is_last_turn(opponent) and opponent is not None:
        need = max(opponent - (score or 0) + rules.unit, rules.least_bank(score))
        return f"Final round! The score to beat is {opponent:,}: bank {need:,} or more."
    if (least := rules.least_bank(score)) > rules.minimum_bank:
        return f"It takes {least:,} in one turn to get on the board."
    return f"The least you may bank is {least:,}." if least else None


def situation(position: Position) -> str:
    """`Rolled 1 3 5 with 200 set aside. Score 1,250 against 900, to 10,000.`"""
    aside = f"{position.turn_points:,}" if position.turn_points else "nothing"
    return f"Rolled {faces(position.dice)} with {aside} set aside. {standing(position)}".rstrip()


def standing(position: Position) -> str:
    if position.score is None:
        return ""
    against = "" if position.opponent is None else f" against {position.opponent:,}"
    return f"Score {position.score:,}{against}, playing to {position.rules.target:,}."


def event(game: Game) -> str:
    """The roll or move that led to `game`."""
    before, happened = game.previous, game.event
    if before is None or happened is None:
        return ""
    name = before.player.name
    if isinstance(happened, Roll):
        return f"{name} rolled {faces(happened.dice)}." + (f" {bust(game)}" if game.busted else "")
    if happened.action == "bank":
        total = before.position.total(happened)
        return f"{name} banked {total:,}, for a score of {game.scores[before.seat]:,}."
    hot = " Hot dice!" if is_hot(before.position, happened) else ""
    left = dice_count(game.dice_left)
    return f"{name} kept {faces(happened.keep)} for {game.turn_points:,}, {left} to roll.{hot}"


def first_difference(one: Game, other: Game) -> str:
    """The first event that one of two moments of a game has and the other has not."""
    shorter, longer = sorted((one.history(), other.history()), key=len)
    return event(longer[len(shorter)])


def bust(game: Game) -> str:
    lost = game.previous.turn_points if game.previous else 0
    return f"Bust! Nothing scores{f', and {lost:,} points are lost' if lost else ''}."


def next_command(record: Record) -> str:
    if record.daily:
        return "Next: tenthousand daily"
    game = record.game
    return f"Next: tenthousand {'review' if game.over else 'resume'}"


def result(game: Game) -> str:
    """How a game ended, or how it stands."""
    turns = counted(max(game.turns), "turn")
    if not game.over:
        return f"{scores(game)} after {turns}, unfinished"
    if len(game.scores) == 1:
        return f"{game.scores[0]:,} points in {turns}"
    names = " and ".join(game.setup.players[seat].name for seat in game.winners)
    first, second = sorted(game.scores, reverse=True)[:2]
    outcome = f"{names} {'won' if len(game.winners) == 1 else 'tied'}, {first:,} to {second:,}"
    by_tie = first == second and len(game.winners) == 1
    return outcome + " (first to get there; a tie does not beat)" * by_tie
