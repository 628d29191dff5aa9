"""Progress over many games, as the plain data that `stats --json` prints."""

from collections import defaultdict
from typing import Any

from engine.analysis.marks import rating
from tenthousand_tui.storage.drills import DrillBook
from tenthousand_tui.storage.summaries import Seat, Summaries, Summary

Played = list[tuple[Summary, Seat]]


def gather_stats(summaries: Summaries, player: str | None = None) -> dict[str, Any]:
    """Costs are in turns thrown away, which compare across rules and kinds of game."""
    played, book = summaries.played_by(player), DrillBook()
    return {
        "games": len(played),
        "other_games": len(summaries.games) - len(played),
        "unaided": _group([each for each in played if not each[0]["assisted"]]),
        "assisted": _group([each for each in played if each[0]["assisted"]]),
        "drills": {"answered": book.answered, "right": book.right},
        "problems": summaries.problems + ([book.warning] if book.warning else []),
    }


def _group(played: Played) -> dict[str, Any]:
    decisions = sum(seat["decisions"] for _, seat in played)
    rate = sum(seat["turns_lost"] for _, seat in played) / decisions if decisions else None
    by_kind: dict[str, Played] = defaultdict(list)
    for game, seat in played:
        if game["complete"]:
            by_kind[game["kind"]].append((game, seat))
    return {
        "games": len(played),
        "finished": sum(map(len, by_kind.values())),
        "retries": sum(game["retry"] for game, _ in played),
        "decisions": decisions,
        "cost_per_decision": rate,
        "rating": None if rate is None else rating(rate),
        "results": [
            _results(kind, by_kind[kind])
            for kind in sorted(by_kind, key=lambda k: -len(by_kind[k]))
        ],
        "mistakes": _mistakes(played),
        "history": [
            {
                "started": game["started"],
                "retry": game["retry"],
                "cost_per_decision": seat["turns_lost"] / moves,
            }
            for game, seat in played
            if (moves := seat["decisions"])
        ],
    }


def _results(kind: str, played: Played) -> dict[str, Any]:
    first = played[0][0]
    by_turns = first["objective"] == "turns"
    results = [seat["turns"] if by_turns else seat["score"] for _, seat in played]
    best = (min if by_turns else max)(results)
    best_game = played[results.index(best)][0]
    return {
        "kind": kind,
        "games": len(played),
        "wins": None if first["solitaire"] else sum(seat["won"] for _, seat in played),
        "unit": "turns" if by_turns else "points",
        "mean": sum(results) / len(results),
        "best": {
            "result": best,
            "seed": best_game["seed"],
            **{key: best_game[key] for key in ("file", "retry")},
        },
    }


def _mistakes(played: Played) -> list[dict[str, Any]]:
    counts, costs = defaultdict[str, int](int), defaultdict[str, float](float)
    for _, seat in played:
        for kind, (count, cost) in seat["kinds"].items():
            counts[kind] += count
            costs[kind] += cost
    return [
        {"kind": kind, "count": counts[kind], "turns_lost": costs[kind]}
        for kind in sorted(costs, key=lambda kind: -costs[kind])
    ]
