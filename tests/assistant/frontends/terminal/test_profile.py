"""The profile's page."""

from assistant.profile.editing import list_users
from assistant.profile.report import load_report
from scripts.driving import LARGE
from tests.assistant.frontends.terminal.samples import give_history, opened


async def test_a_new_cook_is_told_what_will_show(home):
    async with opened(home) as app:
        await app.press("u", "enter", "w", "enter")
        assert app.page == "ProfilePage"
        assert "Cook a meal, and it shows here." in app.text


async def test_pace_trend_and_meals_and_correcting_or_deleting_a_timing(home):
    give_history(home)
    async with opened(home, LARGE, users=("Sam",)) as app:
        await app.press("u")
        assert all(words in app.text for words in ("chop", "slower", "+50%", "04 Mar Three samples"))
        newest, older = load_report(home, "Sam").recent[:2]
        await app.press("enter")
        await app.pick("Correct")
        await app.fill("1m11s")
        assert load_report(home, "Sam").recent[0].took == 71
        assert "1:11" in app.text
        await app.press("enter")
        await app.pick("Delete")
        assert load_report(home, "Sam").recent[0].id == older.id != newest.id


async def test_a_doubled_key_opens_one_dialog(home):
    give_history(home, meals=1)
    async with opened(home, users=("Sam",)) as app:
        await app.press("u")
        for open_it in (
            app.app.screen.action_timing,
            app.app.screen.action_cooks,
            app.app.screen.action_help,
        ):
            open_it()
            open_it()
            await app.settle()
            assert app.page != "ProfilePage"
            await app.press("escape")
            assert app.page == "ProfilePage"


async def test_cooks_are_listed_renamed_exported_forgotten_and_imported(home, tmp_path):
    give_history(home, "Sam", meals=1)
    give_history(home, "Alex", meals=1)
    file = str(tmp_path / "timings.csv")
    async with opened(home, users=("Sam",)) as app:
        await app.press("u", "u")
        await app.pick("Show Alex")
        await app.press("u")
        await app.pick("Rename")
        await app.fill("[i]Al")
        assert "[i]Al, beside the recipes" in app.text
        await app.press("e")
        await app.fill(file)
        for answer, left in [("No", {"Sam", "[i]Al"}), ("Yes", {"Sam"})]:
            await app.press("u")
            await app.pick("Forget")
            await app.pick(answer)
            assert set(list_users(home)) == left
        await app.press("i")
        await app.fill(file)
        assert load_report(home, "[i]Al").timings == 6
