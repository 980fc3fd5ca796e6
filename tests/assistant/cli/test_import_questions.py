import pytest

from assistant.cli import import_
from assistant.cli.cook import conversation_for
from assistant.talk.choice import Choice
from recipes.files.recipe_file import read_recipe

BUNS = "# Buns\n\n## Method\n1. Knead the flour.\n2. Let rise.\n3. Bake for 20 minutes.\n"


def test_a_terminal_is_asked_until_it_answers_or_passes(tmp_path, monkeypatch, capsys):
    (tmp_path / "buns.md").write_text(BUNS, encoding="utf-8")
    replies = iter(["hot", "190 C", ""])
    monkeypatch.setattr(import_, "_is_attended", lambda: True)
    monkeypatch.setattr("builtins.input", lambda prompt: next(replies))
    import_.command([str(tmp_path / "buns.md")], to=tmp_path / "out")
    printed = capsys.readouterr()
    assert [one.answer for one in read_recipe(tmp_path / "out/buns.toml").questions] == ["190 °C", ""]
    assert "does not answer" in printed.err
    assert "1 question will be asked before you cook." in printed.out


@pytest.mark.parametrize("for_programs", [False, True])
def test_people_are_asked_before_a_named_meal_starts_and_programs_are_not(home, tmp_path, for_programs):
    (tmp_path / "buns.md").write_text(BUNS, encoding="utf-8")
    import_.command([str(tmp_path / "buns.md")])
    conversation, opening = conversation_for(Choice(("buns",)), resume=False, for_programs=for_programs)
    opening(conversation)
    assert (conversation.meal is not None, conversation.awaits_answer) == (for_programs, not for_programs)
    conversation.hear("skip")
    conversation.hear("skip")
    assert conversation.meal
    conversation.close()
