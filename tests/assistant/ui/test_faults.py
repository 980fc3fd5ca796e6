from assistant.talk.choice import Choice
from assistant.talk.conversation import Conversation
from assistant.ui.app import Cookalong


async def test_a_fault_of_our_own_is_handed_back_without_a_traceback(home, capfd):
    app = Cookalong(Conversation(home, Choice(("miso-soup",))), lambda _: 1 / 0)
    await app.run_async(headless=True)
    assert isinstance(app.failure, ZeroDivisionError)
    assert "Traceback" not in "".join(capfd.readouterr())
