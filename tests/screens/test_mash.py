"""A seeded random walk of keys, clicks and resizes. MASH_EVENTS=20000 makes it a long one."""

import os
from random import Random

import pytest
from textual import events

from engine import Game, Player, load_record
from tests.helpers import preset
from tests.screens.driver import playing

EVENTS = int(os.environ.get("MASH_EVENTS", "600"))
TYPED = [*"0123456789rbhaumnvswgtpcleoxjk[/", "question_mark", "backspace", "tab", "end", "home"]
TYPED += ["enter", "space", "up", "down", "left", "right", "escape"] * 2
SIZES = [(80, 24)] * 6 + [(160, 50), (100, 30), (81, 22), (200, 22), (40, 10), (1, 1)]
SMALL = preset("greed", target=600)
GAMES = [
    Game.new(SMALL, seed=1, players=[Player("You"), Player("Bot", "optimal")]),
    Game.new(SMALL, seed=None, players="ABC", turns=2),
]


@pytest.mark.parametrize("seed", range(len(GAMES)))
async def test_mashing_breaks_nothing(home, seed):
    random, visited = Random(seed), set()
    async with playing(GAMES[seed]) as ui:
        ui.app.exit, leave = (lambda: None), ui.app.exit
        for _ in range(EVENTS // len(GAMES)):
            kind = random.random()
            if kind < 0.03 or (ui.page.has_class("-small") and kind < 0.4):
                await ui.pilot.resize_terminal(*random.choice(SIZES))
            elif kind < 0.15:
                x, y = (random.randrange(min(size, 80)) for size in ui.app.size)
                for mouse in (events.MouseDown, events.MouseUp) * random.choice((1, 2)):
                    ui.app.post_message(mouse(None, x, y, 0, 0, 1, False, False, False))
            else:
                keys = ui.page.keys()
                offered = [key.names.split()[0] for key in keys if key.title != "Quit"]
                key = random.choice(offered if offered and kind < 0.6 else TYPED)
                ui.app.post_message(events.Key(key, key if len(key) == 1 else None))
            if random.random() < 0.4:
                await ui.settle()
                visited.add(type(ui.page).__name__)
        await ui.settle()
        ui.app.exit = leave
        controller = ui.app.controller
    print(sorted(visited))
    assert len(visited) >= 4
    assert load_record(controller.file.path) == controller.record
    for path in (home / "games").iterdir():
        load_record(path)
