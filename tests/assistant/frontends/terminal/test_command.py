"""`cookalong cook`, as it is installed."""

from benchmarks.screen import running
from scripts.driving import SMALL


def test_a_menu_opens_at_its_first_step_and_quitting_says_how_to_go_on():
    with running(SMALL, "green-salad") as app:
        app.press(b" ")
        app.read_until(rb"1 of \d+ done")
        app.read_until(rb"\d:\d[1-9] of about")
        app.press(b"q")
        app.read_until(rb"The meal is saved")
        assert app.process.wait(30) == 0


def test_bad_input_gets_one_message_before_any_screen(cookalong):
    for arguments, words in [
        (["cook", "miso-suop"], "miso-soup"),
        (["cook", "miso-soup", "--resume"], "Leave out MENU"),
        ([], "needs a terminal"),
    ]:
        result = cookalong(*arguments)
        assert (result.returncode, result.stdout, result.stderr.count("\n")) == (2, "", 1)
        assert words in result.stderr
