from dataclasses import replace

import pytest

from assistant.home.store import past_meals
from assistant.home.store.database import writing
from assistant.home.store.past_meals import PastMeal
from assistant.profile import Pace
from assistant.profile.reasons import explain
from assistant.profile.report import load_report, pace_words, recent_menus
from tests.assistant.profile.cooks import CHOP, SIMMER, SOUP, STEW, meal, store


def cooked(home, at, timings):
    store(home, timings, f"meal-{at}")
    with writing(home) as connection:
        past_meals.record(connection, "Ann", PastMeal(f"meal-{at}", at, timings[0].recipe.title(), 900, 1000))


def test_the_report_has_skills_trend_meals_and_doubts(home):
    cooked(home, 1, meal(1.5, chop=3))
    cooked(home, 2, meal(1.2, chop=2.4, s11=0.01))
    report = load_report(home, "ann")
    assert (report.user, report.timings) == ("Ann", 24)
    assert [(skill, count) for skill, _, count in report.skills] == [("chop", 8), ("mix", 8), ("fry", 7)]
    assert report.skills[0].factor > report.overall > report.skills[1].factor
    assert report.trend == pytest.approx([1.5, 1.2])
    assert [(past.planned, past.seconds) for past in report.meals] == [(900, 1000)] * 2
    assert report.recent[0].doubt == "too quick"


def test_recent_menus_come_newest_first_and_once(home):
    for at, recipe in enumerate([STEW, SOUP, STEW]):
        cooked(home, at, meal(recipe=recipe))
    assert recent_menus(home) == [(("stew",), ("Ann",), "Stew", 2), (("soup",), ("Ann",), "Soup", 1)]


def test_pace_words():
    assert [*map(pace_words, (1.2, 1.01, 0.9))] == ["20% slower", "on time", "10% quicker"]


def test_the_reasons_lead_from_the_recipe_to_the_plan():
    pace = Pace(meal(1.5) + meal(1.5, s0=20) + meal(1.5))
    reasons = " ".join(explain(pace, STEW, CHOP))
    assert reasons.startswith("The recipe allows 1 min. Overall you are 4")
    assert "2 times, most lately in 1 min 30 s, then 1 min 30 s. Left out as doubtful: 1 timing." in reasons
    assert f"the plan allows 1 min {round(pace.work(STEW, CHOP).seconds) - 60} s" in reasons
    assert "Set aside since it was edited: 3 timings." in explain(pace, STEW, replace(CHOP, work=20))
    assert explain(pace, STEW, SIMMER)[-1] == "Its wait stays 10 min, whatever your pace."
