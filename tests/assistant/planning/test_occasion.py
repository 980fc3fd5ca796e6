from dataclasses import replace
from datetime import time

import pytest

from assistant.planning.menu import load_menu
from assistant.planning.occasion import Away, CookTerms, Occasion, parse_away, parse_course_gap, parse_terms
from assistant.planning.occasion_json import timing_json, with_timing
from assistant.planning.request import MealRequest, Sitting, moved
from recipes.errors import InputError
from solver import StepAction
from tests.assistant.planning.menus import NOW, at, planned


@pytest.mark.parametrize("text", ["22:00-08:00", "22-8", "10pm to 8am", " 22.00 – 8 "])
def test_hours_away_are_read_as_people_write_them(text):
    assert parse_away(text) == Away(time(22), time(8))


@pytest.mark.parametrize("text", ["", "22:00", "25-8", "8-8", "1-2-3", "tomorrow 8-9"])
def test_other_hours_are_refused(text):
    with pytest.raises(InputError, match="time"):
        parse_away(text)


@pytest.mark.parametrize(
    ("text", "gap"),
    [("20m", (1200, 1200)), ("10-30 min", (600, 1800)), ("0", (0, 0)), ("30m-1h", (1800, 3600))],
)
def test_the_pause_between_courses(text, gap):
    assert parse_course_gap(text) == gap


def test_hours_that_touch_are_one_stretch():
    occasion = Occasion((parse_away("22-8"), parse_away("7:30-12:00")))
    assert occasion.spans_away(NOW, at(1, 18)) == [(at(0, 22), at(1, 12))]


def test_a_cooks_hours_are_on_the_day_of_the_dinner():
    terms = parse_terms(["Sam=6"], ["sam=19:30", "Ann=today 21:00"], ["Mia"], at(1, 19), NOW)
    assert terms == (
        CookTerms("sam", at(1, 18), at(1, 19, 30)),
        CookTerms("Ann", leaves=at(0, 21)),
        CookTerms("Mia", child=True),
    )


def test_an_occasion_survives_the_journal_and_dinner_moves_only_the_last_sitting(home):
    plain = MealRequest(load_menu(["porridge"], home), serve_at=at(1, 18))
    occasion = Occasion((parse_away("22-8"),), True, (CookTerms("Sam", at(1, 17), child=True),), (0, 60))
    sittings = tuple(Sitting(when, frozenset({("porridge", "heat")})) for when in (at(0, 19), at(1, 15)))
    request = replace(plain, occasion=occasion, sittings=sittings)
    assert with_timing(plain, timing_json(request)) == request
    assert with_timing(plain, {}) == plain
    assert [sitting.starts for sitting in moved(request, 1800).sittings] == [at(0, 19), at(1, 15, 30)]
    assert request.cooks == ("Cook 1", "Sam")


def test_a_child_gets_no_blade_and_no_heat(home):
    menu = load_menu(["spaghetti-pomodoro", "green-salad"], home)
    actions = planned(home, menu, "hot", ("Ann", "Mia"), terms=(CookTerms("Mia", child=True),)).plan.actions
    hers = [action for action in actions if action.cook == 2]
    tools = {tool for a in hers for tool in (a.tools if isinstance(a, StepAction) else [a.tool])}
    assert hers
    assert not {tool.partition(":")[0] for tool in tools} & {"knife", "stove"}
    assert "drain" not in [a.step for a in hers if isinstance(a, StepAction)]
    with pytest.raises(InputError, match="Every cook is a child"):
        planned(home, menu, users=("Mia",), terms=(CookTerms("Mia", child=True),))


@pytest.mark.parametrize("goal", ["calm", "hot"])
def test_cooks_work_only_while_they_are_there(home, goal):
    terms = (CookTerms("Ann", leaves=at(0, 18, 45)), CookTerms("Sam", arrives=at(0, 18, 30)))
    proposal = planned(home, load_menu(["curry-night"], home), goal, ("Ann", "Sam"), at(0, 19), terms=terms)
    assert proposal.moment(proposal.plan.serve) == at(0, 19)
    for action in proposal.plan.actions:
        if action.cook == 1:
            assert proposal.moment(action.hands_end) <= at(0, 18, 45)
        else:
            assert proposal.moment(action.start) >= at(0, 18, 30)
