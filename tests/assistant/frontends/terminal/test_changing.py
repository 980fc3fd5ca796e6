from textual.app import App

from assistant.frontends.terminal.widgets.changing import Changing
from scripts.driving import Clock, Driver


async def test_a_text_that_changes_twice_around_a_layout_gets_its_full_height():
    app, text = App(), Changing()
    async with app.run_test() as pilot:
        await app.mount(text)
        text.update("one")
        app.screen._clear_arrangement_cache()
        app.screen._refresh_layout()
        text.update("one\ntwo\nthree")
        await Driver(pilot, Clock()).settle()
        assert text.size.height == 3
