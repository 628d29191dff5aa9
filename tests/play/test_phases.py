"""The phases of a game, with no view."""

from engine import Game, Player
from tenthousand_tui.play.controller import Controller
from tenthousand_tui.play.phases import Flow, Phase
from tenthousand_tui.storage.settings import AdvisorMode
from tests.helpers import preset


def flow(mode="off", seed="maple-otter-41", **options):
    controller = Controller.start(Game.new(seed=seed, **options))
    controller.mode = AdvisorMode(mode)
    return Flow(controller)


def test_a_turn_under_the_tutor():
    game, seen = flow("tutor", turns=1), []

    def bank():
        game.choose(game.selection.position.bank())

    for step in (game.go_on, bank, bank):
        seen.append(game.phase)
        step()
    assert seen == [Phase.BETWEEN_TURNS, Phase.CHOOSING, Phase.OBJECTION]
    assert (game.phase, game.selection) == (Phase.OVER, None)


def test_a_hint_lasts_for_one_roll():
    game = flow("ask", turns=2)
    game.go_on()
    assert game.shown_advice() is None
    game.hint()
    game.choose(game.shown_advice().best.move)
    assert (game.phase, game.shown_advice()) == (Phase.CHOOSING, None)


def test_only_the_perfect_bot_waits_for_the_table():
    for bot, waits in (("greedy", False), ("optimal", True)):
        game = flow(rules=preset(target=500), players=[Player("Bot", bot)])
        game.skip_computer()
        assert (game.controller.game.previous is None) == waits
