"""What each saved game's review found, cached so that a game is reviewed only once."""

import hashlib
import json
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, TypedDict

from engine import RecordError, TenThousandError, load_record, review
from engine.analysis.drills import is_fair_drill
from engine.analysis.review import PlayerReview
from engine.files import write_atomically
from engine.position import Objective
from engine.progress import Progress, ignore, part
from engine.rulefile import format_rules
from engine.text import printable
from tenthousand_tui import __version__
from tenthousand_tui.storage.games import GameFile, game_files, is_begun
from tenthousand_tui.storage.home import cache_folder, cached_solver
from tenthousand_tui.storage.rule_sets import rules_key
from tenthousand_tui.text import phrases

_MISTAKES_A_GAME = 10


class Seat(TypedDict):
    """One person's part in a game. A mistake is its cost in turns, then its position's fields."""

    name: str
    score: int
    turns: int
    won: bool
    decisions: int
    turns_lost: float
    kinds: dict[str, tuple[int, float]]
    mistakes: list[tuple[float, list[int], int, int | None, int | None]]


class Summary(TypedDict):
    file: str
    started: str
    kind: str
    seed: str | None
    rules: str
    objective: Objective
    solitaire: bool
    complete: bool
    assisted: bool
    people: list[Seat]


@dataclass
class Summaries:
    """The games, oldest first; the text of their rules by key; and the files that do not open."""

    games: list[Summary] = field(default_factory=list)
    rules: dict[str, str] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)

    def played_by(self, name: str | None) -> list[tuple[Summary, Seat]]:
        """The games of the person called `name`; with no name, those with one person in them."""
        return [
            (game, seat)
            for game in self.games
            for seat in game["people"]
            if (seat["name"].casefold() == name.casefold() if name else len(game["people"]) == 1)
        ]


def load_summaries(progress: Progress = ignore) -> Summaries:
    cache = _read_cache()
    known, found = cache.get("games", {}), Summaries(rules=cache.get("rules", {}))
    files = game_files(found.problems.append)
    keys = {file: f"{file.modified}:{file.size}:{file.name}" for file in files}
    fresh = [file for file in files if keys[file] not in known]
    try:
        for done, file in enumerate(fresh):
            step = part(progress, done / len(fresh), (done + 1) / len(fresh))
            step(0)
            try:
                known[keys[file]] = _summarise(file, found.rules, step)
            except RecordError as error:
                found.problems.append(f"Skipped {error}")
            except TenThousandError as error:
                found.problems.append(f"Skipped {printable(file.name)}: {error}")
    finally:  # What was done before an interruption need not be done again.
        current = {key: known[key] for key in keys.values() if key in known}
        if fresh:
            _write_cache({"games": current, "rules": found.rules})
    found.games = sorted(filter(None, reversed(current.values())), key=lambda game: game["started"])
    return found


def _summarise(file: GameFile, rules: dict[str, str], progress: Progress) -> Summary | None:
    record = load_record(file.path)
    if not is_begun(record):
        return None
    game, setup = record.game, record.game.setup
    solver = cached_solver(game.rules)
    solver.prepare(setup.objective, progress)
    rules[rules_key(game.rules)] = format_rules(game.rules)
    started = record.started or datetime.fromtimestamp(file.modified / 1e9)
    return Summary(
        file=file.name,
        started=started.isoformat(timespec="seconds"),
        kind=phrases.kind(setup),
        seed=setup.seed,
        rules=rules_key(game.rules),
        objective=setup.objective,
        solitaire=len(setup.players) == 1,
        complete=game.over,
        assisted=record.advice or record.undo,
        people=[
            _seat(player, seat in game.winners)
            for seat, player in enumerate(review(game, solver=solver).players)
            if not setup.players[seat].bot
        ],
    )


def _seat(player: PlayerReview, won: bool) -> Seat:
    costs, mistakes = defaultdict(list), []
    for decision in sorted(player.decisions, key=lambda decision: -decision.turns_lost):
        at = decision.advice.position
        if decision.kind:
            costs[decision.kind].append(decision.turns_lost)
        if decision.mark and is_fair_drill(decision.advice, cached_solver(at.rules)):
            cost = round(decision.turns_lost, 4)
            mistakes.append((cost, list(at.dice), at.turn_points, at.score, at.opponent))
    return Seat(
        name=player.name,
        score=player.score,
        turns=player.turns,
        won=won,
        decisions=len(player.decisions),
        turns_lost=sum(map(sum, costs.values())),
        kinds={kind: (len(each), sum(each)) for kind, each in costs.items()},
        mistakes=mistakes[:_MISTAKES_A_GAME],
    )


def _checksum(data: bytes) -> bytes:
    """Includes the version, since another release may review a game differently."""
    return hashlib.sha256(__version__.encode() + data).hexdigest().encode()


def _read_cache() -> dict[str, Any]:
    with suppress(OSError):
        checksum, _, data = (cache_folder() / "summaries").read_bytes().partition(b"\n")
        if checksum == _checksum(data):
            return dict(json.loads(data))
    return {}


def _write_cache(content: dict[str, Any]) -> None:
    data = json.dumps(content).encode()
    with suppress(OSError):
        write_atomically(cache_folder() / "summaries", _checksum(data) + b"\n" + data)
