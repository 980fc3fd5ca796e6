"""A layout as a formula. Alike cooks and items are head counts, so no two solutions differ only in them.

An item is taken from a claim's start until it is washed, or handed on unwashed to an heir.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import pairwise

from solver.clauses.formula import Formula, Member, TimePoint
from solver.clauses.kernels.records import ALWAYS, ZERO
from solver.problem import SHELF_TOLERANCE_C
from solver.scheduling.kernels.records import CLEAN, FOREVER, HARMLESS, TOTAL
from solver.scheduling.layout import Layout
from solver.scheduling.parts import HotDish, Rack


@dataclass(slots=True)
class CookDemand:
    """A job's or a wash's call on some cook."""

    start: int
    end: TimePoint
    work: tuple[int, ...]
    present: int
    cooks: list[int]
    """The choice of each cook; empty if they are only counted."""


@dataclass(slots=True)
class Stay:
    """A hold, or what is on a slot at the outset."""

    hold: int
    slot: int
    """Either may be -1."""
    mark: int
    start: int
    closers: list[TimePoint]
    length: int
    wash: CookDemand | None = None
    heirs: dict[int, int] = field(default_factory=dict)
    """For each hold that may take the item unwashed, the choice that it does."""
    items: list[int] = field(default_factory=list)
    """On a tool with shelves, the choice of each item."""
    end: TimePoint = TimePoint(ZERO)  # noqa: RUF009 (a tuple)


class Encoding:
    """Its solutions are the layout's plans, hot or not until `keep_hot` is called."""

    def __init__(self, layout: Layout, *, names_cooks: bool = False, serves_late: bool = False) -> None:
        """With `names_cooks`, even alike cooks are told apart. With `serves_late`, `serve` is a constant."""
        self.layout, self.serves_late, horizon = layout, serves_late, layout.horizon
        self.formula = Formula(2 * horizon if serves_late else horizon)
        self.now = min(layout.cooks)
        self._before = layout.ancestors
        paces = {job.work for job in layout.jobs} | {rack.wash for rack in layout.racks if rack.wash}
        self._alike = all(min(work) == max(work) for work in paces)
        self._names_cooks = len(layout.cooks) > 1 and (names_cooks or layout.limits_cooks or not self._alike)
        self._tasks: list[CookDemand] = []
        self.jobs = [self._task(job.work, job.cooks, job.release, job.due) for job in layout.jobs]
        self._ends = [
            TimePoint(task.end.view, task.end.lag + job.wait) if job.wait else task.end
            for task, job in zip(self.jobs, layout.jobs, strict=True)
        ]
        self.serve = self.formula.time(horizon if serves_late else layout.serve, horizon)
        self.courses = [self.serve, *(self.formula.time(course.release) for course in layout.courses[1:])]
        self.total = self.formula.time(layout.total)
        self.span = self.total if layout.goal == TOTAL else self.serve
        self._add_recipes()
        self.stays = [self._add_rack(rack) for rack in layout.racks]
        self._add_cooks()
        self._add_absences()
        self.load = self._add_load() if layout.spans_all_work else ZERO
        """When one cook would finish if they never waited."""

    def _task(
        self, work: tuple[int, ...], cooks: int, release: int, due: int = FOREVER, present: int = ALWAYS
    ) -> CookDemand:
        formula = self.formula
        start = formula.time(max(release, self.now))
        if due < FOREVER:
            formula.after(ZERO, TimePoint(start, -due))
        task = CookDemand(start, TimePoint(start, work[0]), work, present, [])
        if self._names_cooks:
            task.cooks = formula.one_of(len(work), present)
            for cook, chosen in enumerate(task.cooks):
                if not cooks >> cook & 1:
                    formula.any_of([chosen ^ 1])
        if not self._alike:
            task.end = TimePoint(formula.time(self.now))
            formula.after(task.end.view, TimePoint(start, min(work)))
            formula.after(start, TimePoint(task.end.view, -max(work)))
            for chosen, seconds in zip(task.cooks, work, strict=True):
                formula.after(task.end.view, TimePoint(start, seconds), chosen)
                formula.after(start, TimePoint(task.end.view, -seconds), chosen)
        self._tasks.append(task)
        return task

    def _add_recipes(self) -> None:
        formula, jobs = self.formula, self.layout.jobs
        followed = {earlier for job in jobs for earlier in job.after if jobs[earlier].dish == job.dish}
        for number, job in enumerate(jobs):
            start = self.jobs[number].start
            for earlier, gap in job.after.items():
                end = self._ends[earlier]
                formula.after(start, end)
                if gap < FOREVER:
                    formula.after(end.view, TimePoint(start, -gap - end.lag))
            end = self._ends[number]
            if number not in followed:
                formula.after(self.courses[job.course], end)
            if job.keeps < FOREVER:
                formula.after(end.view, TimePoint(self.courses[job.course], -job.keeps - end.lag))
        for course, (before, time) in zip(self.layout.courses[1:], pairwise(self.courses), strict=True):
            formula.after(time, TimePoint(before, course.least_gap))
            formula.after(before, TimePoint(time, -course.most_gap))
        formula.after(self.total, TimePoint(self.courses[-1]))

    def _add_load(self) -> int:
        """One cook does all the work and each chosen wash, and washes every soil off at least once.

        That follows from the rest, but as a running sum it rules out a needless wash at once.
        """
        formula, layout = self.formula, self.layout
        load = TimePoint(ZERO, self.now + sum(job.work[0] for job in layout.jobs))
        for rack, stays in zip(layout.racks, self.stays, strict=True):
            by_soil: dict[int, list[int]] = {}
            for stay in stays:
                if stay.wash:
                    by_soil.setdefault(stay.mark, []).append(stay.wash.present)
            for soil, washes in by_soil.items():
                is_owed = rack.ends_clean and (soil != HARMLESS or len(by_soil) == 1)
                choices = [wash for wash in washes if wash != ALWAYS]
                before = load
                load = TimePoint(load.view, load.lag + rack.wash[0] * (len(washes) - len(choices)))
                for chosen in choices:
                    more = formula.time(0)
                    formula.after(more, load)
                    formula.after(more, TimePoint(load.view, load.lag + rack.wash[0]), chosen)
                    load = TimePoint(more)
                if is_owed and len(choices) == len(washes):
                    formula.after(load.view, TimePoint(before.view, before.lag + rack.wash[0]))
                    formula.any_of(choices)
        whole = formula.time(0)
        formula.after(whole, load)
        formula.after(self.span, TimePoint(whole))
        return whole

    def _add_absences(self) -> None:
        for start, end, cook in self.layout.absences:
            for task in self._tasks:
                guard = task.cooks[cook] if task.cooks and cook >= 0 else task.present
                self._keep_out(task.end, start, TimePoint(task.start), end, guard)
            for number, job in enumerate(self.layout.jobs if cook < 0 else ()):
                if job.alarm:
                    self._keep_out(self._ends[number], start, self._ends[number], end, ALWAYS)

    def _keep_out(self, last: TimePoint, start: int, first: TimePoint, end: int, guard: int) -> None:
        """While the guard holds, `last` comes by the start of a stretch, or `first` after its end."""
        formula = self.formula
        before, after = formula.choice(first=True), formula.choice()
        formula.after(ZERO, TimePoint(last.view, last.lag - start), before)
        formula.after(first.view, TimePoint(ZERO, end - first.lag), after)
        formula.any_of([before, after] if guard == ALWAYS else [before, after, guard ^ 1])

    def keep_hot(self, dish: HotDish, earliest: TimePoint) -> None:
        """Have the dish end no earlier than this."""
        ends = [self._ends[job] for job in dish.last_jobs]
        ends += [TimePoint(ZERO, dish.ended)] if dish.ended >= 0 else []
        for chosen, end in zip(self.formula.one_of(len(ends)), ends, strict=True):
            self.formula.after(end.view, TimePoint(earliest.view, earliest.lag - end.lag), chosen)

    def _add_cooks(self) -> None:
        busy = [Member(ZERO, ZERO, free, ALWAYS, free) for free in self.layout.cooks]
        everyone = [Member(t.start, *t.end, t.present, min(t.work)) for t in self._tasks]
        self.formula.resource(everyone + [member for member in busy if member.lag], len(busy), weighed=True)
        for cook, free in enumerate(self.layout.cooks if self._names_cooks else ()):
            own = [Member(t.start, *t.end, t.cooks[cook], t.work[cook]) for t in self._tasks]
            self.formula.resource(own, 1, weighed=True)
            for task in self._tasks if free > self.now else ():
                self.formula.after(task.start, TimePoint(ZERO, free), task.cooks[cook])

    def _add_rack(self, rack: Rack) -> list[Stay]:
        slots = self.layout.slots
        stays = [
            Stay(-1, n, slots[n].mark, ZERO, [TimePoint(ZERO, slots[n].free)], slots[n].free)
            for n in rack.slots
            if slots[n].hold < 0 and (slots[n].free > self.now or slots[n].mark != CLEAN)
        ]
        stays += map(self._stay, rack.holds)
        for stay in stays:
            if rack.wash and stay.mark != CLEAN:
                self._wash_or_hand_on(rack, stay, stays)
            else:
                stay.end = self._latest(stay.closers)
        if len(leaving := [stay.heirs for stay in stays if stay.heirs]) > 1:
            for hold in rack.holds:
                self.formula.at_most_one([heirs[hold] for heirs in leaving if hold in heirs])
        stays = [stay for stay in stays if stay.end != (ZERO, 0)]
        if rack.shelves > 1:
            self._add_shelves(rack, stays)
        if len(stays) > len(rack.slots):
            members = [Member(stay.start, *stay.end, ALWAYS, stay.length) for stay in stays]
            self.formula.resource(members, len(rack.slots), weighed=len(rack.slots) > 1)
        return stays

    def _stay(self, number: int) -> Stay:
        hold, jobs = self.layout.holds[number], self.layout.jobs
        everyone = hold.users + hold.emptiers
        if len(everyone) == 1 and hold.slot < 0 and not hold.until:
            job = everyone[0]
            length = min(jobs[job].work) + jobs[job].wait
            return Stay(number, -1, hold.mark, self.jobs[job].start, [self._ends[job]], length)
        before = self._before
        last = sorted(set(everyone).difference(*[before[job] for job in everyone]))
        closers = [
            TimePoint(self.jobs[job].start) if job in hold.emptiers else self._ends[job] for job in last
        ]
        until = max(hold.until, self.layout.slots[hold.slot].free if hold.slot >= 0 else 0)
        closers += [TimePoint(ZERO, until)] if until else []
        if hold.slot >= 0:
            return Stay(number, hold.slot, hold.mark, ZERO, closers, until)
        first = [job for job in hold.users if self._before[job].isdisjoint(hold.users)]
        start = self.jobs[first[0]].start if len(first) == 1 else self.formula.time(self.now)
        for job in first if len(first) > 1 else ():
            self.formula.after(self.jobs[job].start, TimePoint(start))
        chain: dict[int, int] = {}
        for job in sorted(hold.users):
            earlier = max([0, *[length for other, length in chain.items() if other in before[job]]])
            chain[job] = earlier + min(jobs[job].work) + jobs[job].wait
        return Stay(number, -1, hold.mark, start, closers, max(chain.values()))

    def _latest(self, moments: list[TimePoint]) -> TimePoint:
        if len(moments) == 1:
            return moments[0]
        latest = self.formula.time(0)
        for moment in moments:
            self.formula.after(latest, moment)
        return TimePoint(latest)

    def _wash_or_hand_on(self, rack: Rack, stay: Stay, stays: list[Stay]) -> None:
        formula = self.formula
        mark = stay.mark
        heirs = [
            s for s in stays if s is not stay and mark in (HARMLESS, s.mark) and self._may_inherit(s, stay)
        ]
        washed = formula.choice() if heirs or not rack.ends_clean else ALWAYS
        wash = stay.wash = self._task(rack.wash, rack.cooks, self.now, present=washed)
        for closer in stay.closers:
            formula.after(wash.start, closer)
        formula.after(self.total, wash.end, washed)
        if washed == ALWAYS:
            stay.end, stay.length = wash.end, stay.length + min(rack.wash)
            return
        stay.end = TimePoint(formula.time(0))
        for closer in stay.closers:
            formula.after(stay.end.view, closer)
        formula.after(stay.end.view, wash.end, washed)
        for heir in heirs:
            chosen = stay.heirs[heir.hold] = formula.choice()
            formula.after(stay.end.view, TimePoint(heir.start), chosen)
            formula.after(heir.start, stay.end, chosen)
        fates = [washed, *stay.heirs.values()]
        if not rack.ends_clean:
            fates.append(formula.choice(first=True))
            formula.after(stay.end.view, TimePoint(ZERO, formula.horizon), fates[-1])
        formula.any_of(fates)
        formula.at_most_one(fates)

    def _may_inherit(self, heir: Stay, stay: Stay) -> bool:
        if heir.slot >= 0:
            return False
        if stay.hold < 0:
            return True
        hold, users = self.layout.holds[stay.hold], self.layout.holds[heir.hold].users
        for job in hold.users + hold.emptiers:
            if not self._before[job].isdisjoint(users):
                return False
        return set(users).isdisjoint(hold.users)

    def _add_shelves(self, rack: Rack, stays: list[Stay]) -> None:
        count = len(rack.slots) // rack.shelves
        for stay in stays:
            if stay.slot >= 0:
                item = (stay.slot - rack.slots.start) // rack.shelves
                stay.items = [ALWAYS if other == item else ALWAYS ^ 1 for other in range(count)]
            else:
                stay.items = self.formula.one_of(count)
        for item in range(count):
            members = [
                Member(
                    s.start,
                    *s.end,
                    s.items[item],
                    s.length,
                    *self.layout.heat.get(s.mark, (-FOREVER, FOREVER)),
                )
                for s in stays
            ]
            self.formula.resource(members, rack.shelves, tolerance=SHELF_TOLERANCE_C)
