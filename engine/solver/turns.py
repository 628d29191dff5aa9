"""The fewest expected turns to the target."""

import numpy as np

from engine.errors import LimitError
from engine.progress import Progress
from engine.rules import BUSTS_TO_PENALTY, Rules
from engine.solver.follow import Endings, TablePlan, endings
from engine.solver.odds import Floats, Ints, Odds
from engine.solver.payoffs import Payoffs
from engine.solver.settle import RESIDUAL, settle, too_few_banks

MAX_TURNS_STEPS = 10_000
MAX_HOUSE_STEPS = 1_000  # With an exact target or a penalty, the work grows as the square.
_BATCH = 128
_MAX_PASSES = 60


def check_turns_limit(rules: Rules) -> None:
    most = MAX_HOUSE_STEPS if rules.exact_target or rules.third_bust else MAX_TURNS_STEPS
    if rules.steps(rules.target - rules.lowest_score) > most:
        raise LimitError(
            f"A solitaire game is solved up to {most:,} score steps; under these "
            f"rules, use a target of at most {most * rules.unit + rules.lowest_score:,}."
        )


def solve_turns(odds: Odds, progress: Progress) -> Payoffs:
    """Payoffs of minus the expected turns from each score: one column, or one for each streak."""
    if odds.rules.third_bust:
        return _solve_with_penalty(odds, progress)
    low, goal = (odds.rules.steps(each) for each in (odds.rules.lowest_score, odds.rules.target))
    payoffs = Payoffs.ending_in(odds, goal - low + 1, np.zeros((1, 1)), low, victory=0)
    column = np.zeros(1, dtype=np.int64)
    slope: Floats = np.ones(1)

    def gains(_: Ints, lost: Floats) -> Floats:
        return payoffs.turn_gains(scores, column, lost)

    for done, scores in enumerate(np.arange(low, goal)[::-1, np.newaxis], start=1):
        guess = 2 * payoffs.at(scores + 1, column) - payoffs.at(scores + 2, column)
        lost, slope = settle(gains, _correct, np.minimum(guess, 0), slope)
        payoffs.fill(scores, column, lost)
        progress(done / (goal - low))
    return payoffs


def after_bust(payoffs: Payoffs, scores: Ints, busts: Ints) -> Floats:
    """What a bust pays in solitaire, from these scores and streaks."""
    rules = payoffs.odds.rules
    if not rules.third_bust:
        return payoffs.at(scores, 0 * busts)
    streak = (busts + 1) % BUSTS_TO_PENALTY
    lowered = np.maximum(scores - rules.steps(rules.third_bust), payoffs.low)
    return payoffs.at(np.where(streak, scores, lowered), streak)


def _solve_with_penalty(odds: Odds, progress: Progress) -> Payoffs:
    """A penalty leads back to lower scores, so no order of scores will do.

    Each pass plays best against the last values, and then values that play by one linear solve.
    The sweep gives the error exactly, so a rough account of where turns end is enough to mend it.
    """
    rules = odds.rules
    low, goal = rules.steps(rules.lowest_score), rules.steps(rules.target)
    busts, scores = np.indices((BUSTS_TO_PENALTY, goal - low)).reshape(2, -1)
    scores = scores + low
    order = np.argsort(scores, kind="stable")
    typical_gain = odds.chances[-1] @ odds.gains + 1
    turns = np.tile(1 + (goal - np.arange(low, goal)) / typical_gain, (BUSTS_TO_PENALTY, 1))
    for _ in range(_MAX_PASSES):
        payoffs = Payoffs.of(odds, np.vstack([-turns.T, [0] * len(turns)]), low, victory=0)
        lost, errors, ends = after_bust(payoffs, scores, busts), np.empty(len(scores)), []
        for batch in np.array_split(order, -(-len(order) // _BATCH)):
            table, top = payoffs.sweep(scores[batch], 0 * batch, lost[batch])
            errors[batch] = 1 - lost[batch] - table[0, rules.dice] - turns.ravel()[batch]
            moves = odds if rules.exact_target else odds.rising
            ends.append((batch, endings(TablePlan(moves, table, top), vanished=1e-5)))
        step = expected_turns(rules, ends, errors)
        size = float(np.abs(step).max())
        if size < RESIDUAL * max(1.0, turns.max() / 10):
            progress(1)
            return payoffs
        progress(float(np.clip(np.log10(size / 10) / np.log10(RESIDUAL / 10), 0, 1)))
        turns = np.maximum(turns + step, 1)
    raise too_few_banks()


def expected_turns(rules: Rules, ends: list[tuple[Ints, Endings]], costs: Floats) -> Floats:
    """`[busts, score]`: what the turns to the target cost, under a third-bust penalty.

    `ends` say how the turns from some states end, and `costs` what each costs. A state's number is
    its place in that array.
    """
    span = len(costs) // BUSTS_TO_PENALTY
    banked, bust = np.zeros((len(costs), span + 1)), np.empty(len(costs))
    for states, end in ends:
        reached = np.minimum(states % span + np.arange(len(end.banked))[:, np.newaxis], span)
        np.add.at(banked, (states, reached), end.banked)
        bust[states] = end.bust
    # Each streak's cost is `paid + onward @ first`, where `first` is that of no streak.
    paid, onward = (
        [np.zeros(span)],
        [np.eye(span)[np.maximum(np.arange(span) - rules.steps(rules.third_bust), 0)]],
    )
    for states in np.arange(len(costs)).reshape(-1, span)[::-1]:
        paid.append(costs[states] + bust[states] * paid[-1])
        onward.append(banked[states, :span] + bust[states, np.newaxis] * onward[-1])
    try:
        first = np.linalg.solve(np.eye(span) - onward[-1], paid[-1])
    except np.linalg.LinAlgError:
        raise too_few_banks() from None
    return np.array(
        [each + chances @ first for each, chances in zip(paid, onward, strict=True)][:0:-1]
    )


def _correct(lost: Floats, gain: Floats, slope: Floats) -> tuple[Floats, Floats]:
    # Playing a turn costs one turn, so it must gain exactly one over a bust.
    return np.abs(gain - 1), (gain - 1) / slope
