"""The exact value of any strategy, found by following the chances forward through a turn."""

from collections.abc import Callable
from itertools import count

import numpy as np

from engine.analysis.plans import Plan, batches, distinct_answers, plan
from engine.errors import InputError, LimitError
from engine.position import Objective
from engine.progress import Progress, ignore, part
from engine.rules import Rules
from engine.solver.final_round import reach_chances
from engine.solver.odds import MAX_TURN_STEPS, Floats, Ints
from engine.solver.solver import Solver, solver_for
from engine.solver.win import level_scores
from engine.strategies import Habit, Optimal, Strategy, Turns

# A turn is followed until what is still rolling is below the precision of a float.
_VANISHED = 1e-18
_RAREST_BANK = 1e-4


def evaluate(
    strategy: Strategy,
    rules: Rules,
    objective: Objective = "points",
    *,
    opponent: Strategy | None = None,
    solver: Solver | None = None,
    progress: Progress = ignore,
) -> float:
    """Points a turn, turns to the target, or the chance of beating `opponent` if a coin decides
    who starts. Raises IllegalMoveError if a strategy breaks the rules."""
    solver = solver_for(rules, solver)
    solver.check(objective)
    if (objective == "win") != (opponent is not None):
        raise InputError("The objective win needs an opponent, and no other objective takes one.")
    if isinstance(strategy, Optimal) or isinstance(opponent, Optimal):
        solver.prepare(objective, part(progress, 0, 0.3))
        progress = part(progress, 0.3, 1)
    if opponent is not None:
        return _win(solver, (strategy, opponent), progress)
    if objective == "turns":
        return _turns(solver, strategy, progress)
    return mean_points(plan(strategy, Turns.alone(solver)))


def mean_points(plan: Plan) -> float:
    banked = turn_table(plan)[:, 0, 0]
    return float(banked @ np.arange(len(banked))) * plan.odds.rules.unit


def turn_table(plan: Plan) -> Floats:
    """`[total, dice, turn]`: the chance of coming to roll those dice; with 0 dice, of banking."""
    odds, turns = plan.odds, np.arange(plan.size)
    dice, span = odds.rules.dice, odds.max_gain + 1
    chances = plan.ways.T / odds.rolls
    reach = np.zeros((odds.threshold + 2 * span, odds.width, plan.size))
    reach[0, dice] = 1
    for total in count():
        if total + span > len(reach):
            reach = np.concatenate([reach, np.zeros_like(reach)])
        if total % 4 == 0 and reach[total : total + span, 1 : dice + 1].max() < _VANISHED:
            break
        if total > MAX_TURN_STEPS + span:
            raise LimitError(f"This strategy plays turns of more than {MAX_TURN_STEPS:,} steps.")
        flow = chances @ reach[total, 1 : dice + 1]
        cells = plan.decide_row(total, flow) * plan.size + turns
        np.add.at(reach.reshape(-1), cells.ravel(), flow.ravel())
    return reach[: total + span, : dice + 1]


def _banks(strategy: Strategy, turns: Turns) -> Floats:
    return turn_table(plan(strategy, turns))[:, 0]


def _check_moving(chance: Floats) -> None:
    if chance.min() < _RAREST_BANK:
        raise LimitError(
            f"Fewer than 1 turn in {1 / _RAREST_BANK:,.0f} would be banked, so a game would "
            "hardly end; use a strategy that banks sooner."
        )


def _turns(solver: Solver, strategy: Strategy, progress: Progress) -> float:
    goal = solver.rules.steps(solver.rules.target)
    turns = np.zeros(goal + 1)
    for scores in reversed(list(batches(goal))):
        banks = _banks(strategy, Turns(solver, "turns", scores, np.full(len(scores), -1)))
        _check_moving(banks.sum(axis=0))
        for score, chances in zip(scores[::-1], banks.T[::-1], strict=True):
            later = turns.take(score + np.arange(len(chances)), mode="clip")
            turns[score] = (1 + chances @ later) / chances.sum()
        progress(1 - scores[0] / goal)
    return float(turns[0])


def _win(solver: Solver, sides: tuple[Strategy, Strategy], progress: Progress) -> float:
    goal = solver.rules.steps(solver.rules.target)
    # pays[side][score, opposing score] is that side's chance once the dice pass.
    pays = [_finish(solver, other, goal) for other in sides[::-1]]
    banks_of = [_bank_finder(solver, side, goal) for side in sides]
    for level in reversed(range(2 * goal - 1)):
        scores = level_scores(level, goal)
        won, bust = [], []
        for side, own, other in ((0, scores, scores[::-1]), (1, scores[::-1], scores)):
            banks = banks_of[side](own, other)
            reached = np.minimum(own + np.arange(len(banks))[:, np.newaxis], len(pays[side]) - 1)
            won.append((banks * pays[side][reached, other]).sum(axis=0))
            bust.append(1 - banks.sum(axis=0))
        moving = 1 - bust[0] * bust[1]
        _check_moving(moving)
        first = (won[0] + bust[0] * (1 - won[1] - bust[1])) / moving
        pays[1][scores[::-1], scores] = 1 - first
        pays[0][scores, scores[::-1]] = 1 - won[1] - bust[1] * (1 - first)
        progress((1 - level / (2 * goal - 1)) ** 2)
    return float(1 - pays[1][0, 0] + pays[0][0, 0]) / 2


def _bank_finder(solver: Solver, strategy: Strategy, goal: int) -> Callable[[Ints, Ints], Floats]:
    if isinstance(strategy, Habit):  # It ignores the opponent, so one batch serves every level.
        banks = _banks(strategy, Turns(solver, "win", np.arange(goal), np.zeros(goal, np.int64)))
        return lambda scores, _: banks[:, scores]
    return lambda scores, opponents: _banks(strategy, Turns(solver, "win", scores, opponents))


def _finish(solver: Solver, answerer: Strategy, goal: int) -> Floats:
    """Payoffs filled in from the target up, when `answerer` plays any final round."""
    if not solver.rules.final_round:
        return np.ones((goal + 1, goal))
    pays = np.ones((goal + len(reach_chances(solver.odds)), goal))
    leaders, trailers = np.indices(pays[goal:-1].shape).reshape(2, -1)
    scores, leads, which = distinct_answers(answerer, goal, trailers, leaders + goal)
    beaten = np.empty(len(scores))
    for batch in batches(len(scores)):
        banks = _banks(answerer, Turns(solver, "win", scores[batch], leads[batch]))
        ahead = scores[batch] + np.arange(len(banks))[:, np.newaxis] > leads[batch]
        beaten[batch] = (banks * ahead).sum(axis=0)
    pays[goal:-1] -= beaten[which].reshape(-1, goal)
    return pays
