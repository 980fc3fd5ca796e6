"""How long the hot dishes must wait at least, and what keeping them that hot does to the total.

A dish is allowed its patience, or the least wait that the order permits if that is longer. The bound on the
total assumes those allowances: a plan that needs longer ones costs more already.
"""

from solver.beam.kernels.bounds import serve_from, total_from
from solver.beam.kernels.heads import head_of
from solver.beam.kernels.model import FOREVER, NEVER, HotDishRecord, ProblemRecord
from solver.beam.kernels.records import PartialPlan
from solver.beam.kernels.state import has, now


def bound_warmth(m: ProblemRecord, s: PartialPlan) -> None:
    s.cost.cooling, s.cost.overdue, s.pressure = 0, 0, 0.0
    if m.backward:
        _backward(m, s)
    elif m.hot_count:
        _forward(m, s)


def _allow(s: PartialPlan, dish: HotDishRecord, wait: int) -> int:
    if wait > dish.patience:
        s.cost.cooling += 1
        s.cost.overdue += wait - dish.patience
    return max(wait, dish.patience)


def _forward(m: ProblemRecord, s: PartialPlan) -> None:
    """A row that is tied to the end of a dish says how long after that the meal is served."""
    for number in range(m.hot_count):
        s.chain_wait[number], s.chain_end[number] = 0, NEVER
    for r in range(1, s.row_count):
        x = s.owner[r] % m.step_count
        step = m.steps[x]
        if s.owner[r] >= m.step_count:
            s.last_wait[x] = serve_from(m, s, s.base[r])
            s.last_end[x] = total_from(m, s, s.base[r], s.last_wait[x])
        elif step.reach < FOREVER:
            serve = serve_from(m, s, s.base[r])
            end = total_from(m, s, s.base[r], serve)
            s.chain_wait[step.reaches] = max(s.chain_wait[step.reaches], serve - step.reach)
            s.chain_end[step.reaches] = max(s.chain_end[step.reaches], end - step.reach)
    for number in range(m.hot_count):
        dish = m.hot[number]
        wait = s.cost.serve - dish.ended
        for x in range(dish.steps.first, dish.steps.last):
            if m.steps[x].hot == number:
                if not has(s, x):
                    s.last_wait[x], s.last_end[x] = s.chain_wait[number], s.chain_end[number]
                wait = min(wait, s.last_wait[x])
        allowed = _allow(s, dish, wait)
        if s.cost.serve - dish.ended > allowed:
            end = FOREVER
            for x in range(dish.steps.first, dish.steps.last):
                if m.steps[x].hot == number and s.last_wait[x] <= allowed:
                    end = min(end, s.last_end[x])
            s.cost.total = max(s.cost.total, s.cost.serve - allowed + end)


def _backward(m: ProblemRecord, s: PartialPlan) -> None:
    """The second row counts from serving, so it holds each dish's wait. Serving comes as late as they ask."""
    row = s.base[1]
    present, serving = now(m, s, row), 0
    queue = max(0, present)
    for number in range(m.hot_count):
        dish = m.hot[number]
        wait, pending = FOREVER, -1
        for x in range(dish.steps.first, dish.steps.last):
            if m.steps[x].hot == number:
                done = has(s, x)
                s.last_wait[x] = (
                    s.time[row + m.ready_column + x]
                    if done
                    else head_of(m, s, row, present, x) - m.steps[x].lead
                )
                if s.last_wait[x] < wait:
                    wait, pending = s.last_wait[x], -1 if done else x
        allowed, begin = _allow(s, dish, wait), FOREVER
        for x in range(dish.steps.first, dish.steps.last):
            if m.steps[x].hot == number and s.last_wait[x] <= allowed:
                begin = min(begin, s.time[m.ready_column + x] if has(s, x) else s.head[x] - m.steps[x].lead)
        serving = max(serving, begin - allowed)
        if pending >= 0:
            likely = max(wait, queue - m.steps[pending].lead)
            s.pressure += likely / (dish.patience + 60.0) + (2.0 if likely > dish.patience >= wait else 0.0)
            queue += m.steps[pending].least // m.cook_count
    s.cost.serve = serve_from(m, s, row)
    s.cost.total = max(s.cost.total, serving + total_from(m, s, row, s.cost.serve))
