"""What remains of a problem, numbered from 0: the form that every search works on.

Started steps are gone from it. They live on as release times, due times, and the state of each slot.
"""

from __future__ import annotations

import copy
import math
from dataclasses import replace
from functools import cached_property
from graphlib import TopologicalSorter

from solver import limits
from solver.analysis.links import linked_groups
from solver.problem import ONLY_COURSE, Dish, Problem, Step
from solver.scheduling.kernels.records import CALM, CLEAN, FOREVER, SOONEST, TOTAL
from solver.scheduling.parts import Absence, HotDish, Job, Serving
from solver.scheduling.racks import Racks

_Key = tuple[str, str]


class Layout(Racks):
    """The jobs, holds, slots, racks and courses of a problem."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        progress = problem.progress
        self.goal = CALM if problem.goal == "calm" else TOTAL
        self.in_time = 0
        """Under CALM, no serve up to this counts as late."""
        self.hot: list[HotDish] = []
        self.cooks = [max(progress.now, progress.cooks_free_at.get(n + 1, 0)) for n in range(problem.cooks)]
        """When each is free."""
        for action in progress.started:
            self.cooks[action.cook - 1] = max(self.cooks[action.cook - 1], action.hands_end)
        self.absences = self._absences()
        self.served: dict[str, int] = {}
        self.courses: list[Serving] = []
        self._course_of = self._add_courses()
        self.serve = self.courses[0].release
        washes = [state.free_at for state in progress.items.values()]
        self.total = max([*(course.release for course in self.courses), *self.served.values(), *washes])
        self.groups = linked_groups(problem.dishes)
        numbers: dict[str, dict[str, int]] = {dish.name: {} for dish in problem.dishes}
        for group in range(len(self.groups)):
            self._add_group(group, numbers)
        self._add_tools(numbers)
        if not self.absences and any(step.keeps for dish in problem.dishes for step in dish.steps):
            self._drop_idle_limits()

    def hurried(self) -> Layout:
        """The same, but all that counts is to serve soon. Unless a cook leaves, the last washes can wait."""
        other = copy.copy(self)
        other.goal, other.total = SOONEST, self.serve
        if all(absence.end < FOREVER for absence in self.absences):
            other.racks = [replace(rack, ends_clean=False) for rack in self.racks]
        return other

    def calm_until(self, in_time: int) -> Layout:
        """The same, with any serve up to this moment as good as any other."""
        other = copy.copy(self)
        other.in_time = in_time
        return other

    @cached_property
    def is_fresh(self) -> bool:
        """Whether the meal starts from a clean kitchen with every cook free, and could start later."""
        untouched = all(slot.mark == CLEAN and not slot.free for slot in self.slots)
        is_free = not (self.absences or any(self.cooks) or any(job.release for job in self.jobs))
        return untouched and is_free and not (self._started or self.total)

    @cached_property
    def limits_cooks(self) -> bool:
        """Whether it matters who does what, paces aside."""
        everyone = self._bits(())
        limited = [part.cooks != everyone for parts in (self.jobs, self.racks) for part in parts]
        return any(limited) or any(absence.cook >= 0 for absence in self.absences)

    @cached_property
    def is_plain(self) -> bool:
        """Whether it has one course, and cooks who are always there for anything. The beam knows no other."""
        keeps = any(job.keeps < FOREVER for job in self.jobs)
        return len(self.courses) == 1 and not (self.absences or self.limits_cooks or keeps)

    @property
    def spans_all_work(self) -> bool:
        """Whether one cook does everything, and all of it before the moment that is to be early."""
        before_dinner = len(self.courses) == 1 and not any(rack.ends_clean for rack in self.racks)
        return len(self.cooks) == 1 and bool(self.jobs) and (self.goal == TOTAL or before_dinner)

    @cached_property
    def ancestors(self) -> list[set[int]]:
        """For each job, all that must end before it starts."""
        found: list[set[int]] = []
        for job in self.jobs:
            found.append(set(job.after).union(*[found[earlier] for earlier in job.after]))
        return found

    @cached_property
    def horizon(self) -> int:
        """After the last fixed moment, some best plan is idle only between courses, so it ends by this."""
        fixed = [moment for absence in self.absences for moment in absence[:2] if moment < FOREVER]
        fixed += [part.release for parts in (self.jobs, self.courses) for part in parts]
        fixed += [slot.free for slot in self.slots]
        jobs = sum(max(job.work) + job.wait for job in self.jobs)
        washes = sum(max(r.wash) * (len(r.holds) + len(r.slots) + 1) for r in self.racks if r.wash)
        gaps = sum(course.least_gap for course in self.courses)
        return max(self.total, *self.cooks, *fixed) + gaps + jobs + washes + 1

    @cached_property
    def grain(self) -> int:
        """Every time in the layout is a multiple of this, and so is every least cost."""
        times = [self.total, *self.cooks, *(moment for absence in self.absences for moment in absence[:2])]
        for job in self.jobs:
            times += *job.work, job.wait, job.release, job.due, job.keeps, *job.after.values()
        times += [time for dish in self.hot for time in (dish.patience, dish.ended)]
        times += [time for c in self.courses for time in (c.release, c.least_gap, c.most_gap)]
        times += [seconds for rack in self.racks for seconds in rack.wash]
        times += [*(hold.until for hold in self.holds), *(slot.free for slot in self.slots)]
        return math.gcd(*{time for time in times if abs(time) < FOREVER}) or 1

    @cached_property
    def night(self) -> int:
        """With a dinner time, when the last stretch away before it starts; otherwise -1."""
        dinner = self.problem.serve_at or 0
        return max(
            (a.start for a in self.absences if a.cook < 0 and min(self.cooks) < a.start < dinner), default=-1
        )

    @cached_property
    def packs_from(self) -> int:
        """From when work is packed close to a dinner time. A sitting that is under way just goes on."""
        problem = self.problem
        if problem.serve_at is None or self.served:
            return FOREVER
        since = max((end for _, end in problem.away if end <= problem.progress.now), default=0)
        if all(action.start < since for action in problem.progress.started):
            return 0
        return min(
            (a.start for a in self.absences if a.cook < 0 and a.start < problem.serve_at), default=FOREVER
        )

    def work(self, job: int, slot: int, cook: int) -> int:
        """How long a cook's hands are busy with a job, or else with the wash of a slot."""
        return self.jobs[job].work[cook] if job >= 0 else self.racks[self.slots[slot].rack].wash[cook]

    def _drop_idle_limits(self) -> None:
        """Days of keeping cannot bind a meal of hours, and every deadline slows the search."""
        ample = 2 * self.horizon
        for job in self.jobs:
            job.keeps, job.due = (FOREVER if limit > ample else limit for limit in (job.keeps, job.due))
            job.after = {earlier: FOREVER if gap > ample else gap for earlier, gap in job.after.items()}

    def _absences(self) -> list[Absence]:
        """Those still to come, in order. One that a cook is in already only makes them free later."""
        problem, found = self.problem, []
        listed = [Absence(*stretch, -1) for stretch in problem.away]
        listed += [Absence(*stretch, cook - 1) for cook, own in problem.absences.items() for stretch in own]
        for start, end, cook in sorted(listed):
            if cook >= 0 and start <= self.cooks[cook] and end < limits.MOMENT:
                self.cooks[cook] = max(self.cooks[cook], end)
            elif end > problem.progress.now:
                found.append(Absence(start, end if end < limits.MOMENT else FOREVER, cook))
        return found

    def _add_courses(self) -> dict[str, int]:
        """Returns each dish's course. What remains of one that has been served goes with the next."""
        problem, wanted = self.problem, {dish.course for dish in self.problem.dishes}
        listed = [course for course in problem.courses if course.name in wanted and self.goal == CALM]
        release, numbers = problem.serve_at or 0, {}
        for course in listed:
            numbers[course.name] = len(self.courses)
            if (served := problem.progress.served.get(course.name)) is None:
                self.courses.append(Serving(course.name, release, course.least_gap, course.most_gap))
                release = 0
            else:
                self.served[course.name] = served
                following = listed[len(numbers) : len(numbers) + 1]
                release = served + sum(course.least_gap for course in following)
        if not self.courses:
            self.courses.append(Serving(None) if listed else Serving(ONLY_COURSE, release))
        course_of = {d.name: min(numbers.get(d.course, 0), len(self.courses) - 1) for d in problem.dishes}
        for action in problem.progress.started:
            serving = self.courses[course_of[action.dish]]
            serving.release = max(serving.release, action.end)
        return course_of

    def _add_group(self, group: int, numbers: dict[str, dict[str, int]]) -> None:
        dishes = {number: self.problem.dishes[number] for number in self.groups[group]}
        steps = {(d.name, step.name): (number, step) for number, d in dishes.items() for step in d.steps}
        gaps = {key: _gaps(key[0], step) for key, (_, step) in steps.items()}
        followed = {earlier for own in gaps.values() for earlier in own}
        taken = {earlier for key in self._started for earlier in gaps.get(key, ())}
        for key in _in_order(gaps):
            if key in self._started:
                continue
            number, step = steps[key]
            job = self._job(number, group, step)
            if step.keeps is not None and key not in followed and dishes[number].course not in self.served:
                job.keeps = step.keeps
            for earlier, within in gaps[key].items():
                before = steps[earlier][1]
                gap = within if before.keeps is None else min(within, before.keeps)
                if (action := self._started.get(earlier)) is None:
                    job.after[numbers[earlier[0]][earlier[1]]] = gap
                    continue
                job.release, job.due = max(job.release, action.end), min(job.due, action.end + gap)
                if earlier not in taken and before.keeps is None:
                    job.waiting = max(job.waiting, before.standing)
                    taken.add(earlier)
            numbers[key[0]][key[1]] = len(self.jobs)
            self.jobs.append(job)
        for number, dish in dishes.items() if self.problem.goal != "fastest" else ():
            self._add_hot(number, dish, list(numbers[dish.name].values()))

    def _job(self, dish: int, group: int, step: Step) -> Job:
        return Job(
            dish,
            group,
            self._course_of[self.problem.dishes[dish].name],
            step.name,
            self._each_cook(step.work),
            step.wait,
            max(self.problem.progress.now, step.not_before),
            self._bits(step.cooks),
            step.alarm and step.wait > 0,
            step.standing if step.keeps is None else 0,
        )

    def _add_hot(self, number: int, dish: Dish, jobs: list[int]) -> None:
        if dish.serve_within is None or dish.course in self.served:
            return
        followed = {earlier for job in jobs for earlier in self.jobs[job].after}
        ended = max((a.end for a in self.problem.progress.started if a.dish == dish.name), default=-FOREVER)
        last_jobs = [job for job in jobs if job not in followed]
        self.hot.append(HotDish(number, self._course_of[dish.name], dish.serve_within, last_jobs, ended))


def _gaps(dish: str, step: Step) -> dict[_Key, int]:
    """All that a step follows, each with its `within`."""
    gaps = {(dish, name): step.within.get(name, FOREVER) for name in (*step.after, *step.within)}
    for key, gap in step.needs.items():
        gaps[key] = min(gaps.get(key, FOREVER), FOREVER if gap is None else gap)
    return gaps


def _in_order(gaps: dict[_Key, dict[_Key, int]]) -> list[_Key]:
    """The steps, each after all that it follows, and otherwise as nearly as written as can be."""
    seen: dict[_Key, None] = {}
    for key, earlier in gaps.items():
        if not earlier.keys() <= seen.keys():
            seen |= dict.fromkeys(TopologicalSorter(_before(key, gaps, seen)).static_order())
        seen[key] = None
    return list(seen)


def _before(key: _Key, gaps: dict[_Key, dict[_Key, int]], seen: dict[_Key, None]) -> dict[_Key, list[_Key]]:
    """The part of the graph that leads to a step, and has not been seen."""
    graph, pending = {}, [key]
    while pending:
        if (key := pending.pop()) not in graph:
            graph[key] = [earlier for earlier in gaps[key] if earlier not in seen]
            pending += graph[key]
    return graph
