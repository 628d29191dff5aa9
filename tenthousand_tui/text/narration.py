"""What has just happened in a game, as a sentence."""

from engine import Game, Move
from engine.events import Correction, Edit, Join, Leave, Roll, Total
from engine.notation import dice_count, faces
from engine.reasons import is_hot
from engine.rules import BUSTS_TO_PENALTY
from engine.scoring import scorer


def event(game: Game) -> str:
    """The roll, move or entry that led to `game`."""
    before, happened = game.previous, game.event
    if before is None or happened is None:
        return ""
    name, score = before.player.name, game.scores[before.seat]
    match happened:
        case Roll(dice):
            outcome = f" {bust(game)}" if game.busted else " That wins at once!" * (not game.dice)
            return f"{name} rolled {faces(dice)}.{outcome}"
        case Move("roll", keep):
            hot = " Hot dice!" * is_hot(before.position, happened)
            left = dice_count(game.dice_left)
            return f"{name} kept {faces(keep)} for {game.turn_points:,}, {left} to roll.{hot}"
        case Total(0):
            return f"{name} bust.{_penalty(game)}"
        case Move() | Total():
            return (
                f"{name} banked {score - before.scores[before.seat]:,}, for a score of {score:,}."
            )
        case _:
            return _correction(game, before, happened)


def _correction(game: Game, before: Game, made: Correction) -> str:
    if isinstance(made, Join):
        said = f"{game.setup.players[-1].name} joins on {made.score:,}, and sits last."
    else:
        name, old, new = (
            game.setup.players[made.seat].name,
            before.scores[made.seat],
            game.scores[made.seat],
        )
        change = f"goes from {old:,} to {new:,}" if old != new else f"stays {new:,}"
        said = f"{name} leaves." if isinstance(made, Leave) else f"The score of {name} {change}."
        if isinstance(made, Edit):
            points = f"{made.points:,}" if made.points else "a bust"
            turn = made.turn + game.missed(made.seat)
            said = f"Turn {turn} of {name} is now {points}; the score {change}."
    if game.over:
        same = before.over and before.winners == game.winners
        return (
            said
            if same
            else f"{said} That {'changes the result' if before.over else 'ends the game'}."
        )
    if before.over:
        return f"{said} That reopens the game."
    if game.final_round != before.final_round:
        return f"{said} That {'starts' if game.final_round else 'calls off'} the final round."
    return said


def _penalty(game: Game) -> str:
    before = game.previous or game
    if before.busts[before.seat] + 1 < BUSTS_TO_PENALTY:
        return ""
    cost, lowest = before.scores[before.seat] - game.scores[before.seat], game.rules.lowest_score
    stopped = f", as scores stop at {lowest:,}" * (cost < game.rules.third_bust)
    return f" The third in a row costs {f'{cost:,}' if cost else 'nothing'}{stopped}."


def events_between(before: Game, after: Game) -> list[str]:
    """A sentence for each event since `before`."""
    said: list[str] = []
    while after is not before and after.previous:
        said.insert(0, event(after))
        after = after.previous
    return said


def first_difference(one: Game, other: Game) -> str:
    """What one moment of a game has and another has not; with a seed, the move it began with."""
    shorter, longer = sorted((one, other), key=lambda game: len(game.history()))
    said = events_between(shorter, longer)
    return " ".join(said) if one.setup.seed is None else said[0]


def bust(game: Game) -> str:
    lost = game.previous.turn_points if game.previous else 0
    rolled = game.event.dice if isinstance(game.event, Roll) else ()
    over = scorer(game.rules).keeps(tuple(sorted(rolled)))
    cause = "Every keep would pass the target" if over else "Nothing scores"
    return f"Bust! {cause}{f', and {lost:,} points are lost' if lost else ''}.{_penalty(game)}"


def moment(game: Game, average_turn: float) -> str | None:
    """A word for a turn that has just ended far from the ordinary."""
    before, happened = game.previous, game.event
    if before is None or not game.ended_a_turn:
        return None
    if game.busted and before.turn_points >= 2 * average_turn:
        return "Ouch!"
    if isinstance(happened, Move) and before.position.wins(happened):
        return "Finished!"
    big = isinstance(happened, Move) and before.position.total(happened) >= 3 * average_turn
    return "Big bank!" if big else None
