from assistant.home.staging import clear_staging, staging


def test_the_next_command_clears_what_a_killed_restore_left(home, cookalong):
    left = home.data / ".restoring-abc" / "recipes"
    left.mkdir(parents=True)
    assert cookalong("--version").returncode == 0
    assert not left.parent.exists()


def test_a_running_restore_is_left_alone(home):
    with staging(home) as staged:
        clear_staging(home)
        assert staged.data.is_dir()
    assert not staged.data.exists()
