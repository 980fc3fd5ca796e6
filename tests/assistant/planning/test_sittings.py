import pytest

from assistant.planning.menu import load_menu
from assistant.planning.occasion import parse_away
from assistant.planning.outcome import outcome
from assistant.planning.plan_json import plan_json
from recipes.errors import InputError
from solver import NoPlanError
from tests.assistant.planning.menus import NOW, at, dish, planned, steps_of

NIGHT = (parse_away("22:00-08:00"),)
POT = ["pot:stew", "stove:stew"]
AGAIN = {"do": "Warm the stew.", "wait": "15m", "tools": POT}


def stew(**kept):
    return dish(
        "stew",
        {"id": "brown", "work": "20m", "tools": POT},
        {"id": "simmer", "wait": "3h", "within": {"brown": "1m"}, "tools": POT},
        {"id": "off", "within": {"simmer": "10m"}, "tools": POT, **kept},
        {"id": "serve", "tools": ["pot:stew"]},
        serve_within="10m",
    )


def times(proposal):
    return {name: proposal.moment(action.start) for name, action in steps_of(proposal).items()}


def test_a_dinner_time_only_moves_a_plan_that_fits(home):
    menu = load_menu(["miso-soup"], home)
    timed, plain = planned(home, menu, "hot", serve_at=at(1, 18), away=NIGHT), planned(home, menu, "hot")
    assert (timed.plan.serve, timed.plan.total) == (plain.plan.serve, plain.plan.total)
    assert timed.moment(timed.plan.serve) == at(1, 18)
    assert plan_json(timed)["starts_at"] == timed.starts_at.isoformat()
    assert plan_json(plain).keys() & {"settled", "courses", "starts_at"} == {"settled"}


@pytest.mark.parametrize("goal", ["calm", "hot", "fastest"])
def test_what_keeps_is_made_the_evening_before_with_no_step_added(home, goal):
    proposal = planned(home, [stew(keeps="1d")], goal, serve_at=at(1, 10), away=NIGHT)
    when = times(proposal)
    assert len(when) == 4
    assert NOW <= when["stew.brown"] < when["stew.off"] < at(0, 22) < at(1, 9, 45) < when["stew.serve"]


def test_the_fridge_and_the_reheating_are_steps_and_the_plan_tells_of_them(home):
    proposal = planned(home, [stew(keeps="2d", kept="fridge", reheat=AGAIN)], serve_at=at(1, 10), away=NIGHT)
    when = times(proposal)
    assert [name.partition(".")[2] for name in when] == [
        *("brown", "simmer", "off", "off~move", "off~cool", "off~store", "off~reheat", "off~off", "serve")
    ]
    assert when["stew.off~store"] < at(0, 22) < at(1, 9) < when["stew.off~reheat"]
    assert any(line.startswith("In the fridge from Monday") for line in outcome(proposal, NOW))


def test_food_comes_out_of_the_fridge_in_time(home):
    dough = {"id": "knead", "work": "1h", "keeps": "1d", "kept": "fridge", "out_before": "30m"}
    buns = dish("buns", dough | {"tools": ["bowl:dough"]}, {"id": "shape", "tools": ["bowl:dough"]})
    steps = steps_of(planned(home, [buns], serve_at=at(1, 8, 45), away=NIGHT))
    assert 30 * 60 <= steps["buns.shape"].start - steps["buns.knead~fetch"].start <= 61 * 60
    assert steps["buns.shape"].tools == steps["buns.knead"].tools


def test_a_spoon_that_a_wait_holds_is_washed_after_it(home):
    mix = {"id": "mix", "work": "1h", "wait": "15m", "keeps": "1d", "tools": ["bowl:mix", "spoon"]}
    salad = dish("salad", mix, {"id": "serve", "tools": ["bowl:mix"]})
    assert len(planned(home, [salad], serve_at=at(1, 8, 30), away=NIGHT).request.sittings) == 2


def test_cooking_that_fits_between_no_two_absences_has_no_plan(home):
    with pytest.raises(NoPlanError, match="away"):
        planned(
            home, [dish("tart", {"id": "a", "work": "3h"})], serve_at=at(1, 9), away=(parse_away("10-8"),)
        )


def test_what_does_not_keep_is_late_rather_than_made_in_the_night(home):
    proposal = planned(home, [stew(keeps="2h")], serve_at=at(1, 10), away=NIGHT)
    assert times(proposal)["stew.brown"] >= at(1, 8)
    assert any("too soon" in line for line in outcome(proposal, NOW))


def test_nobody_is_woken_at_five_unless_nothing_else_will_do(home):
    rested = planned(home, [stew(keeps="1d")], serve_at=at(1, 8, 30), spare_nights=True)
    assert not [when for when in times(rested).values() if at(0, 22, 30) < when < at(1, 7)]
    early = planned(home, [stew()], serve_at=at(1, 8, 30), spare_nights=True)
    assert early.moment(early.plan.serve) == at(1, 8, 30)
    assert any("early start" in line for line in outcome(early, NOW))


def test_the_meal_is_told_of_a_night_only_if_it_spans_one(home):
    soak = dish("beans", {"id": "soak", "wait": "8h"}, {"id": "boil", "wait": "1h"})
    overnight = planned(home, [soak], serve_at=at(1, 12), spare_nights=True)
    assert times(overnight)["beans.soak"] < at(0, 22, 30) < at(1, 7) <= times(overnight)["beans.boil"]
    assert overnight.request.occasion.away == (parse_away("0:00-7:00"),)
    assert planned(home, [soak], serve_at=at(1, 18), spare_nights=True).request.occasion.away == ()


def test_a_dinner_time_too_soon_starts_now(home):
    proposal = planned(home, [stew()], "hot", serve_at=at(0, 17))
    assert proposal.starts_at == NOW
    assert "too soon: the earliest found is Monday 19:2" in " ".join(outcome(proposal, NOW))


def test_a_long_wait_may_run_through_an_absence(home):
    proposal = planned(home, [stew()], serve_at=at(1, 18), away=(parse_away("15:00-17:00"),))
    assert proposal.moment(proposal.plan.serve) == at(1, 18)
    assert times(proposal)["stew.simmer"] < at(1, 15)


def test_dinner_cannot_be_while_all_are_away(home):
    with pytest.raises(InputError, match="when you are away"):
        planned(home, [stew()], serve_at=at(1, 7), away=NIGHT)
