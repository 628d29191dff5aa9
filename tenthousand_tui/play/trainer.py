"""A run of drills: which position comes next, and how an answer is judged."""

from collections import Counter
from dataclasses import replace
from datetime import UTC, datetime
from random import Random

from engine import Advice, Move, Position, Rules, Situation, advise, load_rules
from engine.analysis.drills import draw_drill
from engine.analysis.marks import Decision, turns_lost
from engine.progress import Progress, ignore
from engine.reasons import amount, describe
from engine.rulefile import parse_rules
from tenthousand_tui.storage.drills import Drill, DrillBook
from tenthousand_tui.storage.home import cached_solver
from tenthousand_tui.storage.summaries import load_summaries
from tenthousand_tui.text import phrases

SET_SIZE = 10


class Trainer:
    """Asks what is due, then the player's own mistakes, worst first, then drawn positions.

    With `rules`, only positions under those rules are asked.
    """

    def __init__(
        self,
        rules: Rules | None = None,
        player: str | None = None,
        seed: str | None = None,
        progress: Progress = ignore,
    ) -> None:
        self.book = DrillBook()
        self.answers: list[Decision] = []
        self._only, self._random = rules, Random(seed)
        self._mistakes = [drill for drill in _mistakes(player, progress) if self._fits(drill)]
        waiting = [*self._mistakes, *filter(self._fits, self.book.schedule)]
        for own_rules, objective in {(each.position.rules, each.objective) for each in waiting}:
            if cached_solver(own_rules).needs_solving(objective):
                cached_solver(own_rules).prepare(objective, progress)
        self.advance()

    @property
    def set_is_done(self) -> bool:
        return len(self.answers) == SET_SIZE

    @property
    def tally(self) -> str:
        return f"{sum(not each.cost for each in self.answers)} right of {len(self.answers)}"

    def summary(self) -> list[str]:
        """How this set went, and what to watch."""
        missed = Counter(each.kind for each in self.answers if each.kind)
        if not missed:
            return [f"{self.tally}." + " A perfect set!" * self.set_is_done]
        kinds = ", ".join(f"{kind} ({count})" for kind, count in missed.most_common())
        worst = max(self.answers, key=lambda each: each.turns_lost).advice
        return [
            f"{self.tally}. Missed by {kinds}.",
            f"The costliest: {phrases.situation(worst.position)} {worst.reason}",
            "What you missed comes back in ten minutes.",
        ]

    def advance(self, now: datetime | None = None) -> None:
        """Sets `advice` to the next position, and `source` to where it comes from."""
        if self.set_is_done:
            self.answers = []
        now, schedule = now or datetime.now(UTC), self.book.schedule
        due = [drill for drill in schedule if schedule[drill].due <= now and self._fits(drill)]
        drill = min(due, key=lambda drill: schedule[drill].due, default=None)
        self.source = "Seen before" if drill else "From your games"
        drill = drill or next((each for each in self._mistakes if each not in schedule), None)
        self._returns = drill is not None
        if drill:
            solver = cached_solver(drill.position.rules)
            self.advice: Advice = advise(drill.position, drill.objective, solver=solver)
        else:
            self.source = "New position"
            avoid = frozenset(each.advice.position for each in self.answers)
            self.advice = draw_drill(cached_solver(self._only or load_rules()), self._random, avoid)

    def answer(self, move: Move, now: datetime | None = None) -> tuple[bool, str]:
        """Whether `move` is as good as the best, and a verdict. Raises IllegalMoveError."""
        advice, choice = self.advice, self.advice.choice(move)
        right = choice.loss == 0
        lost = turns_lost(advice, choice, cached_solver(advice.position.rules))
        self.answers.append(Decision(0, 0, len(self.answers) + 1, advice, choice, lost))
        drill = Drill(advice.position, advice.objective)
        self.book.record(drill, right, returns=self._returns, now=now or datetime.now(UTC))
        played = describe(advice.position, choice.move)
        if right:
            return True, f"Right! {played}."
        return False, f"Not quite. {played} costs {amount(advice.objective, choice.loss)}."

    def _fits(self, drill: Drill) -> bool:
        rules, only = drill.position.rules, self._only
        return only is None or replace(rules, name=only.name, target=only.target) == only


def _mistakes(player: str | None, progress: Progress, most: int = 500) -> list[Drill]:
    """The costliest mistakes of the latest games; `most` keeps old habits from crowding in."""
    summaries = load_summaries(progress)
    rules = {text: parse_rules(text) for text in {game["rules"] for game in summaries.games}}
    found = [
        (cost, rules[game["rules"]], game["objective"], dice, (points, situation))
        for game, seat in summaries.played_by(player)
        for cost, dice, points, situation in seat["mistakes"]
    ][-most:]
    lessons: dict[object, Drill] = {}
    for _, own, objective, dice, (points, situation) in sorted(found, key=lambda m: -m[0]):
        position = Position.at(own, dice, points, Situation(**situation))
        # Rolls that differ only in the score or in dice that do not score teach the same thing.
        lesson = own, len(dice), position.roll(), points, position.situation.busts
        lessons.setdefault(lesson, Drill(position, objective))
    return list(lessons.values())
