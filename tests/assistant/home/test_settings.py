import pytest

from assistant.home.settings import Settings, change_settings, load_settings
from recipes.errors import InputError


def test_a_new_home_has_defaults_and_no_file(home):
    assert load_settings(home) == Settings()
    assert not home.settings.exists()


def test_a_change_keeps_the_rest_and_the_comments(home):
    home.settings.write_text('Volume = 60  # the baby sleeps\ntheme = "Light"\n', encoding="utf-16")
    assert change_settings(home, volume=40, user="Sam") == Settings(volume=40, theme="light", user="Sam")
    assert load_settings(home).volume == 40
    assert "# the baby sleeps" in home.settings.read_text()


def test_a_wrong_choice_is_refused_and_not_saved(home):
    with pytest.raises(InputError, match='Did you mean "whisper"'):
        change_settings(home, recogniser="wisper")
    assert not home.settings.exists()
