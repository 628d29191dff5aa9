"""How a game stands, in two or three lines of 78 columns."""

from rich.align import AlignMethod
from rich.text import Text

from engine import Game, Solver, advise
from engine.analysis.review import win_chance
from tenthousand_tui.reports.charts import gauge
from tenthousand_tui.text import phrases

_WIDTH = 78


def scoreboard(game: Game, solver: Solver | None) -> list[Text]:
    """`solver` is None while the game's table is still being solved."""
    caution = None if game.over else phrases.caution(game.rules, *game.standing)
    warning = Text(caution or "", "bold red" if game.final_round else "yellow")
    aim = Text(phrases.aim(game.setup), "dim")
    if len(game.scores) == 1:
        return [_solitaire(game, solver), warning or aim]
    if game.setup.objective == "win":
        return [_duel(game, solver), warning or aim]
    cells = [_seat(game, seat, _WIDTH // 3 - 2) for seat in range(len(game.scores))]
    rows = [Text("  ").join(cells[start : start + 3]) for start in range(0, len(cells), 3)]
    if warning and not game.final_round:
        aim = warning + Text(" Advice is for points.", "dim")
    return [*rows, warning if game.final_round else aim]


def _solitaire(game: Game, solver: Solver | None) -> Text:
    setup, score = game.setup, game.scores[0]
    if setup.turns:
        share = game.turns[0] / setup.turns
        outlook = f"Par so far {solver.value() * game.turns[0]:,.0f}" if solver else ""
    else:
        share = score / game.rules.target
        outlook = _turns_to_go(game, solver) if solver and not game.over else ""
    left = Text.assemble("Score ", (f"{score:<7,}", "bold"), " ")
    return Text.assemble(left, gauge(share, _WIDTH - len(left) - 26), f"{outlook:>26}")


def _turns_to_go(game: Game, solver: Solver) -> str:
    """The turns still to start, as in the table of choices."""
    if game.dice:
        turns = advise(game.position, "turns", solver=solver).best.value
    else:
        turns = -solver.turn("turns", game.scores[0]).roll(game.turn_points, game.dice_left)
    return f"about {turns + (game.rolls == 0):z,.1f} more turns"


def _duel(game: Game, solver: Solver | None) -> Text:
    left, right = _seat(game, 0, 21), _seat(game, 1, 21, "right")
    if solver is None:
        return Text.assemble(left, " " * (_WIDTH - 42), right)
    chance = win_chance(game, solver)
    own, other = (f" Win {chance:.1%} ", "green"), (f" {1 - chance:.1%} ", "cyan")
    room = _WIDTH - 42 - len(own[0] + other[0])
    return Text.assemble(left, own, gauge(chance, room, "green", "cyan"), other, right)


def _seat(game: Game, seat: int, width: int, side: AlignMethod = "left") -> Text:
    moving = seat == game.seat and not game.over
    score = f" {game.scores[seat]:,}"
    name = Text(game.setup.players[seat].name)
    name.truncate(width - len(score) - 2, overflow="ellipsis")
    cell = Text.assemble("▶ " if moving else "  ", name, (score, "bold"))
    cell.stylize("bold yellow" if moving else "")
    cell.align(side, width)
    return cell
