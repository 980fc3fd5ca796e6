import pytest

from assistant.frontends.terminal.app import Cookalong, service_for
from assistant.frontends.terminal.faults import faults_raised
from assistant.talk.choice import Choice
from assistant.talk.conversation import Conversation


async def test_a_fault_of_our_own_is_handed_back_without_a_traceback(home, capfd):
    app = Cookalong(service_for(Conversation(home, Choice(("miso-soup",)))), lambda _: 1 / 0)
    with pytest.raises(RuntimeError) as fault, faults_raised(app):
        await app.run_async(headless=True)
    assert "ZeroDivisionError" in fault.value.__notes__[0]
    assert "Traceback" not in "".join(capfd.readouterr())
