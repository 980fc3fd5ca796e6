from solver import Claim, Dish, Problem, Step, StepAction, Tool, limits
from solver.beam import weights
from solver.beam.engine import BeamSearch
from solver.beam.kernels.records import TIMES, Beam
from solver.native.records import borrowed
from solver.scheduling.hints import order_of
from solver.scheduling.incumbent import Incumbent
from solver.scheduling.layout import Layout

ITEMS = limits.ITEMS_OF_TOOL


def roast(number):
    ovens = [f"oven {number // ITEMS}-{k}" for k in range(16)]
    claims = tuple(Claim(oven, oven, ("roast",), "fat") for oven in ovens)
    return Dish(f"dish {number}", (Step("roast", 10),), claims, serve_within=10_000)


def test_a_plan_with_more_rows_than_a_state_holds_is_replayed_no_further():
    dishes = tuple(map(roast, range(3 * ITEMS)))
    ovens = dict.fromkeys(claim.tool for dish in dishes for claim in dish.claims)
    layout = Layout(Problem(dishes, tuple(Tool(oven, ITEMS, shelves=limits.SHELVES) for oven in ovens)))
    actions = [
        StepAction(dish.name, "roast", 1, 0, 10, 10, {claim.name: n % ITEMS + 1 for claim in dish.claims})
        for n, dish in enumerate(dishes)
    ]
    incumbent = Incumbent(layout)
    best = incumbent.offer(order_of(layout, actions))
    with borrowed(Beam) as record:
        beam = BeamSearch(incumbent, record, backward=False)
        assert len(dishes) * record.model.columns > TIMES
        list(beam.redo(best, 0.99, 2, weights.serving(layout), tie=best.cost.tie))
        assert record.cursor < record.prefix
        assert record.state.top <= TIMES
