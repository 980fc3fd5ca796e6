"""The rules as a plain CP-SAT model, with paces and meals under way, which the outside peer lacks."""

from dataclasses import replace
from itertools import combinations, pairwise, permutations

from ortools.sat.python import cp_model

from solver import ItemState
from solver.problem import SHELF_TOLERANCE_C, seconds_for

HORIZON = 300


def best_cost(problem):
    """The least (dishes that cool, seconds overdue, total); None if there is no plan.

    Under "calm" the last is the time of the next course.
    """
    model = _Model(problem)
    cp = cp_model.CpSolver()
    cp.parameters.num_workers, cp.parameters.linearization_level = 1, 0
    cp.parameters.cp_model_presolve, cp.parameters.cp_model_probing_level = False, 0
    status = cp.solve(model.cp)
    assert status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
    return None if status == cp_model.INFEASIBLE else tuple(map(cp.value, model.cost))


class _Model:
    def __init__(self, problem):
        self.problem, self.cp = problem, cp_model.CpModel()
        self.facts = {(a.dish, a.step): a for a in problem.progress.started}
        self.start = {key: a.start for key, a in self.facts.items()}
        self.end = {key: a.end for key, a in self.facts.items()}
        self.hands = {cook: [] for cook in range(1, problem.cooks + 1)}
        self.total = self.time()
        for dish in problem.dishes:
            self.add_steps(dish)
        self.add_order()
        for tool in problem.tools:
            self.add_tool(tool)
        for spans in self.hands.values():
            self.cp.add_no_overlap(spans)
        serve, due = self.add_courses()
        for end in (*self.end.values(), *(state.free_at for state in problem.progress.items.values())):
            self.cp.add(self.total >= end)
        hot = [d for d in problem.dishes if d.serve_within is not None and d.name in due]
        late = [self.lateness(dish, due[dish.name]) for dish in hot if problem.goal != "fastest"]
        span = serve if problem.goal == "calm" else self.total
        self.cost = sum(cools for cools, _ in late), sum(overdue for _, overdue in late), span
        for key, step in self.steps.items():
            if (
                step.keeps is not None
                and key[0] in due
                and key not in self.followed
                and key not in self.facts
            ):
                self.cp.add(due[key[0]] - self.end[key] <= step.keeps)
        self.cp.minimize((self.cost[0] * HORIZON * 20 + self.cost[1]) * HORIZON + span)

    def time(self):
        return self.cp.new_int_var(0, HORIZON - 1, "")

    def extreme(self, which, values):
        result = self.time()
        (self.cp.add_max_equality if which is max else self.cp.add_min_equality)(result, list(values))
        return result

    def add_courses(self):
        """The time of the next course, and when each dish that is not on the table is served."""
        problem, served = self.problem, self.problem.progress.served
        if problem.goal != "calm" or not problem.courses:
            serve = self.extreme(max, [problem.serve_at or 0, *self.end.values()])
            self.cp.add(self.total >= serve)
            return serve, {dish.name: serve for dish in problem.dishes}
        courses = [c for c in problem.courses if any(dish.course == c.name for dish in problem.dishes)]
        times = {c.name: served[c.name] if c.name in served else self.time() for c in courses}
        due = {dish.name: times[dish.course] for dish in problem.dishes if dish.course not in served}
        for (dish, _), end in self.end.items():
            self.cp.add(due.get(dish, HORIZON) >= end)
        if courses[0].name not in served:
            self.cp.add(times[courses[0].name] >= (problem.serve_at or 0))
        for before, course in pairwise(courses):
            if course.name not in served:
                most = HORIZON if before.name in served else course.most_gap
                self.cp.add_linear_constraint(times[course.name] - times[before.name], course.least_gap, most)
        return next((time for name, time in times.items() if name not in served), 0), due

    def keep_out(self, start, end, stretches, chosen):
        for since, until in stretches:
            before = self.cp.new_bool_var("")
            self.cp.add(end <= since).only_enforce_if(chosen, before)
            self.cp.add(start >= until).only_enforce_if(chosen, ~before)

    def lateness(self, dish, serve):
        cools, overdue = self.cp.new_bool_var(""), self.time()
        ready = self.extreme(max, [self.end[dish.name, step.name] for step in dish.steps])
        self.cp.add(serve - ready <= dish.serve_within + overdue)
        self.cp.add(overdue == 0).only_enforce_if(~cools)
        return cools, overdue

    def work(self, seconds, allowed, done=1):
        """The start and end of something that one cook does."""
        progress, start, length, choices = self.problem.progress, self.time(), 0, []
        for cook, spans in self.hands.items():
            chosen, own = self.cp.new_bool_var(""), seconds_for(seconds, cook)
            busy = [a.hands_end for a in progress.started if a.cook == cook]
            free = max([progress.now, progress.cooks_free_at.get(cook, 0), *busy])
            self.cp.add(start >= free).only_enforce_if(chosen)
            spans.append(self.cp.new_optional_fixed_size_interval_var(start, own, chosen, ""))
            self.keep_out(
                start, start + own, (*self.problem.away, *self.problem.absences.get(cook, ())), chosen
            )
            self.cp.add(chosen <= int(not allowed or cook in allowed))
            length += own * chosen
            choices.append(chosen)
        self.cp.add(sum(choices) == done)
        return start, start + length

    def add_steps(self, dish):
        steps = {(dish.name, s.name): s for s in dish.steps if (dish.name, s.name) not in self.facts}
        for key, step in steps.items():
            self.start[key], free = self.work(step.work, step.cooks)
            self.end[key] = free + step.wait
            self.cp.add(self.start[key] >= step.not_before)
            if step.wait and step.alarm:
                self.keep_out(self.end[key], self.end[key], self.problem.away, True)

    def add_order(self):
        self.steps = {(dish.name, step.name): step for dish in self.problem.dishes for step in dish.steps}
        self.followed = set()
        for key, step in self.steps.items():
            own = {(key[0], name): step.within.get(name) for name in (*step.after, *step.within)}
            for earlier, within in (own | dict(step.needs)).items():
                self.followed.add(earlier)
                most = min(gap for gap in (within, self.steps[earlier].keeps, HORIZON) if gap is not None)
                if key not in self.facts:
                    self.cp.add_linear_constraint(self.start[key] - self.end[earlier], 0, most)

    def spans(self, tool):
        """Each claim that is not over, with its start, its end, and its item if it has one already."""
        wholes = {}
        for dish in self.problem.dishes:
            for claim in (claim for claim in dish.claims if claim.tool == tool.name):
                wholes.setdefault(claim.shared or len(wholes), []).append((dish.name, claim))
        for parts in wholes.values():
            users = {(dish, name): claim.name for dish, claim in parts for name in claim.users}
            emptiers = [(dish, name) for dish, claim in parts for name in claim.emptiers]
            ends = [self.end[key] for key in users] + [self.start[key] for key in emptiers]
            item = next(
                (self.facts[key].tools[name] for key, name in users.items() if key in self.facts), None
            )
            if (
                any(key not in self.facts for key in (*users, *emptiers))
                or max(ends) > self.problem.progress.now
            ):
                whole = replace(parts[0][1], temperatures=sum((part.temperatures for _, part in parts), ()))
                yield whole, self.extreme(min, [self.start[k] for k in users]), self.extreme(max, ends), item

    def add_tool(self, tool):
        spans = list(self.spans(tool))
        on = [[self.cp.new_bool_var("") for _ in range(tool.count)] for _ in spans]
        for choices, (*_, item) in zip(on, spans, strict=True):
            self.cp.add_exactly_one(choices if item is None else [choices[item - 1]])
            self.cp.add_at_most_one(choices)
        for number in range(tool.count):
            state = self.problem.progress.items.get((tool.name, number + 1), ItemState())
            here = [(*span, choices[number]) for span, choices in zip(spans, on, strict=True)]
            for _, start, _, item, chosen in here:
                if item is None:
                    self.cp.add(start >= (HORIZON if state.out_of_use else state.free_at)).only_enforce_if(
                        chosen
                    )
            if not state.out_of_use:
                (self.add_washing if tool.wash else self.add_sharing)(tool, state, here, number + 1)

    def add_sharing(self, tool, state, here, number):
        spans = [
            self.cp.new_optional_interval_var(s, self.time(), e, chosen, "") for _, s, e, _, chosen in here
        ]
        self.cp.add_cumulative(spans, [1] * len(spans), tool.shelves)
        for a, b in combinations(range(len(here)), 2):
            one, other = here[a][0].temperatures, here[b][0].temperatures
            if not (one and other and max(one + other) - min(one + other) <= SHELF_TOLERANCE_C):
                self.cp.add_no_overlap([spans[a], spans[b]])

    def add_washing(self, tool, state, here, number):
        """A circuit through the item's claims, from and to its state at the start."""
        cp = self.cp
        held = any(item == number for _, _, _, item, _ in here)
        nodes = [(None if held else state.soil, None, state.free_at)] + [
            (c.soil, s, e) for c, s, e, _, _ in here
        ]
        arcs = [(n + 1, n + 1, ~chosen) for n, (*_, chosen) in enumerate(here)]
        washed = [cp.new_bool_var("") for _ in nodes]
        washes = [self.work(tool.wash, tool.washers, done) for done in washed]
        for (_, _, end), done, (start, free) in zip(nodes, washed, washes, strict=True):
            cp.add(start >= end).only_enforce_if(done)
            cp.add(self.total >= free).only_enforce_if(done)
        for a, b in [(0, 0), *permutations(range(len(nodes)), 2)]:
            arc, soil = cp.new_bool_var(""), nodes[a][0]
            arcs.append((a, b, arc))
            if soil is not None and (
                soil not in {nodes[b][0], *self.problem.harmless_soils} if b else tool.ends_clean
            ):
                cp.add_implication(arc, washed[a])
            if a == b == 0:
                for *_, chosen in here:
                    cp.add_implication(arc, ~chosen)
            if b and (a or here[b - 1][3] is None):
                cp.add(nodes[b][1] >= nodes[a][2]).only_enforce_if(arc)
                cp.add(nodes[b][1] >= washes[a][1]).only_enforce_if(arc, washed[a])
        cp.add_circuit(arcs)
