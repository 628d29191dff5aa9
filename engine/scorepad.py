"""Keeping score at a real table: whole turns as totals, corrections, and the sheet they make."""

from dataclasses import dataclass, replace
from itertools import pairwise

from engine.errors import IllegalMoveError, InputError
from engine.events import Edit, Entry, Join, Leave, SetScore, Total
from engine.game import Game
from engine.notation import counted
from engine.position import Move
from engine.rules import MAX_POINTS
from engine.setup import Player
from engine.situation import check_total

MAX_EDITS = 500


@dataclass(frozen=True)
class Turn:
    """A finished turn and the score after it. One typed as a total, or edited, is not `rated`."""

    points: int
    score: int
    rated: bool
    edited: bool
    penalty: int = 0
    then_set: bool = False


@dataclass(frozen=True)
class Column:
    """One player's part of the sheet. A score that was set shows in the turn before it."""

    start: int
    turns: tuple[Turn, ...]
    busts: int

    @property
    def scores(self) -> list[int]:
        return [self.start, *(turn.score for turn in self.turns)]


def sheet(game: Game) -> list[Column]:
    """Every player's turns as they now stand, with all corrections."""
    states = game.history()
    lines: list[list[Turn | SetScore]] = [[] for _ in game.scores]
    places: list[list[int]] = [[] for _ in game.scores]
    for seat, score in enumerate(states[0].scores):
        lines[seat].append(SetScore(seat, score))
    for before, after in pairwise(states):
        match event := after.event:
            case Join():
                lines[len(before.scores)].append(SetScore(len(before.scores), event.score))
            case SetScore():
                lines[event.seat].append(event)
            case Edit():
                edited = Turn(event.points, 0, rated=False, edited=True)
                lines[event.seat][places[event.seat][event.turn - 1]] = edited
            case _ if after.ended_a_turn:
                points = event.points if isinstance(event, Total) else 0
                rated = not points
                points = before.position.total(event) if isinstance(event, Move) else points
                places[before.seat].append(len(lines[before.seat]))
                lines[before.seat].append(Turn(points, 0, rated, edited=False))
    return [_add_up(game, seat, own) for seat, own in enumerate(lines)]


def scores_by_turn(game: Game, seat: int) -> list[int]:
    """A player's score before their first turn and after each one."""
    return sheet(game)[seat].scores


def _add_up(game: Game, seat: int, lines: list[Turn | SetScore]) -> Column:
    start = score = busts = 0
    turns: list[Turn] = []
    for line in lines:
        if isinstance(line, Turn):
            before = score
            if not (seat == game.outright and len(turns) + 1 == game.turns[seat]):
                floor = not game.setup.turns
                score, busts = game.rules.after_turn(score, busts, line.points, floor=floor)
            turns.append(replace(line, score=score, penalty=before + line.points - score))
        elif turns:
            turns[-1] = replace(turns[-1], score=(score := line.score), then_set=True)
        else:
            start = score = line.score
    return Column(start, tuple(turns), busts)


def enter(game: Game, entry: Entry) -> Game:
    """`game` after an entry. A correction can end it or reopen it. Raises TenThousandError."""
    if game.setup.seed is not None:
        raise IllegalMoveError("That is for a game with real dice; here the seed rolls them.")
    noted = replace(game, event=entry, previous=game, on_pad=True)
    if isinstance(entry, Total):
        if game.over:
            raise IllegalMoveError("The game is over.")
        _check_bank(game, game.scores[game.seat], entry.points)
        return noted.end_turn(entry.points)
    if isinstance(entry, Join):
        return _join(noted, entry).settled()
    if not 0 <= entry.seat < len(game.scores):
        raise InputError(f"There is no seat {entry.seat + 1}.")
    if isinstance(entry, Leave):
        return _leave(noted, entry.seat).settled()
    if isinstance(entry, Edit):
        _check_edit(game, entry)
    column = sheet(noted)[entry.seat]
    _check_score(game, score := column.scores[-1])
    scores, busts = list(game.scores), list(game.busts)
    scores[entry.seat], busts[entry.seat] = score, column.busts
    # A mover who turns out to have reached the target starts the final round; it does not end it.
    arrives = entry.seat == game.seat and not (game.over or game.final_round)
    passing = arrives and game.rules.is_last_turn(score) and not game.setup.turns
    corrected = replace(noted, scores=tuple(scores), busts=tuple(busts))
    return _playable(corrected.settled(passing=passing))


def _join(game: Game, entry: Join) -> Game:
    _check_score(game, entry.score)
    setup = game.setup
    grown = replace(
        setup,
        players=(*setup.players, Player(entry.name)),
        scores=(*setup.scores, 0) if setup.scores else (),
        to_win=setup.to_win or len(setup.players) < 3,
    )
    scores, turns, busts = (*game.scores, entry.score), (*game.turns, 0), (*game.busts, 0)
    # Over a set number of turns a latecomer catches up, and so misses none.
    missed = 0 if setup.turns else game.turns[game.seat] + game.missed(game.seat)
    game = replace(game, late=(*game.late, (len(game.scores), missed)))
    return replace(game, setup=grown, scores=scores, turns=turns, busts=busts)


def _leave(game: Game, seat: int) -> Game:
    name = game.setup.players[seat].name
    if seat in game.away:
        raise IllegalMoveError(f"{name} has already left.")
    if len(game.order) == 1:
        raise IllegalMoveError(f"Only {name} is at the table; quit instead, and the game is saved.")
    return replace(game, away=game.away | {seat})


def _playable(game: Game) -> Game:
    """Under an exact target, a new score can leave the dice on the table with no move."""
    if game.dice and game.position.bust:
        raise IllegalMoveError("That leaves the dice on the table no move; finish this turn first.")
    return game


def _check_edit(game: Game, edit: Edit) -> None:
    name, played = game.setup.players[edit.seat].name, game.turns[edit.seat]
    if not 1 <= edit.turn <= played:
        raise InputError(f"{name} has played {counted(played, 'turn')}, and no turn {edit.turn:,}.")
    if sum(isinstance(state.event, Edit) for state in game.history()) >= MAX_EDITS:
        raise InputError(f"A game takes at most {MAX_EDITS} edits; use set.")
    _check_bank(game, sheet(game)[edit.seat].scores[edit.turn - 1], edit.points)


def _check_bank(game: Game, score: int, points: int) -> None:
    """Whether the rules let a player on `score` bank `points`."""
    rules, to_target = game.rules, not game.setup.turns
    check_total(rules, "A turn's total", points)
    if points > MAX_POINTS:
        raise InputError(f"A turn's total is at most {MAX_POINTS:,}.")
    room = rules.target - score if rules.exact_target and to_target else None
    if room is not None and points > room:
        raise IllegalMoveError(f"{points:,} would pass the target, which is {room:,} away.")
    if 0 < points < (least := rules.least_bank(score if to_target else None)) and points != room:
        aim = "bank" if least == rules.minimum_bank else "get on the board"
        raise IllegalMoveError(f"It takes {least:,} to {aim}, and {points:,} is less. A bust is 0.")


def _check_score(game: Game, score: int) -> None:
    rules = game.rules
    if abs(score) > 100 * MAX_POINTS:
        raise InputError(f"A score is at most {100 * MAX_POINTS:,}.")
    if rules.exact_target and not game.setup.turns and (score > rules.target or score % rules.unit):
        raise IllegalMoveError(
            f"From {score:,} the target of {rules.target:,} cannot be hit exactly."
        )
