"""The beam search, from Python: fill its model, run passes, and read their plans."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Generator
from functools import cached_property

from solver.beam import scope, weights
from solver.beam.kernels import records
from solver.beam.kernels.model import ClaimRecord, ProblemRecord, UseRecord
from solver.beam.weights import RankingWeights
from solver.native import loader
from solver.native.records import fill, numbers_in
from solver.problem import SHELF_TOLERANCE_C
from solver.scheduling.incumbent import Allowance, Incumbent
from solver.scheduling.kernels.records import CLEAN, DIRTY, FOREVER, WASH
from solver.scheduling.layout import Layout
from solver.scheduling.parts import Rack
from solver.scheduling.schedule import WORST, Cost, Move, Order, Schedule

_USE = len(UseRecord.__annotations__)
_USE_REST, _CLAIM_REST = (0,) * (_USE - 3), (0,) * (len(ClaimRecord.__annotations__) - 3)
"""The fields that the kernels derive. Rows are handed over flat, which is several times quicker."""
_FIRST_RETREAT = 8
_COLUMNS_PER_SECOND = 17e6
"""States looked at, times the columns of each."""


class BeamSearch:
    """Passes in one direction over one layout."""

    def __init__(
        self, incumbent: Incumbent, record: records.Beam, *, backward: bool, cells: int = records.CELLS
    ) -> None:
        self.incumbent, self.layout, self.backward, self._record = (
            incumbent,
            incumbent.layout,
            backward,
            record,
        )
        self._run = loader.entry("beam")
        jobs = range(len(self.layout.jobs))
        self._steps = jobs[::-1] if backward else jobs
        """The kernel's number for each job, and also the job for each of those numbers."""
        self._holds = [n for rack in self.layout.racks for n in sorted(rack.holds, key=self._mark_of)]
        self._by_patience = sorted(range(len(self.layout.hot)), key=lambda n: self.layout.hot[n].patience)
        self._allowance: Allowance | None = None
        self._fill(record.model)
        record.stage, record.room = records.DERIVE, cells
        fill(record.limit, WORST)
        self._run(record)
        self._rate = _COLUMNS_PER_SECOND / record.model.columns
        incumbent.meter.charge_for_python(3 * (len(jobs) + len(self._holds)))
        if not backward:
            incumbent.bound(record.floor.total)
            incumbent.earliest_serve = max(
                incumbent.earliest_serve, record.floor.serve if record.floor.total else 0
            )

    @cached_property
    def is_exact(self) -> bool:
        """Whether a pass that lets nothing go is a proof."""
        return scope.is_exact(self.layout, self.backward)

    def sweep(
        self, width: int, weighting: RankingWeights, *, seed: int = 1, retries: int = 0
    ) -> Generator[None, None, Schedule | None]:
        """Look for a better plan with a beam this wide, pausing every millisecond or so.

        If the beam dies out, it backs up, further each time that this gets it no deeper, and tries again.
        """
        record, incumbent = self._record, self.incumbent
        record.prefix, deepest, back = 0, 0, 0
        for attempt in range(retries + 1):
            found = yield from self._pass(width, weights.warier(weighting, attempt, back), seed + attempt)
            if found or incumbent.is_proved:
                return found
            back = _FIRST_RETREAT if record.plan_count > deepest else 2 * back
            record.prefix = max(0, record.plan_count - back)
            deepest = max(deepest, record.plan_count) if record.prefix else 0
        return None

    def redo(
        self,
        schedule: Schedule,
        keep: float,
        width: int,
        weighting: RankingWeights,
        *,
        seed: int = 1,
        tie: int = 0,
    ) -> Generator[None, None, Schedule | None]:
        """Keep this share of a plan, from the end that the beam starts at, and search the rest again.

        A plan of the same cost as the best is of interest if it serves before `tie`.
        """
        self._record.prefix = self._give_prefix(schedule, keep)
        return self._pass(width, weighting, seed, tie)

    def allow(self, allowance: Allowance | None) -> None:
        """Seek only the plans within an allowance, which prunes far more. With None, seek the hottest."""
        self._allowance = allowance
        for number, place in enumerate(self._by_patience):
            late = allowance[place] if allowance else 0
            self._record.model.hot[number].patience = self.layout.hot[place].patience + late

    def _limit(self, tie: int) -> Cost:
        if self._allowance is None:
            return self.incumbent.limit()._replace(tie=tie)
        return Cost(0, 0, self.incumbent.span_to_beat(self._allowance), tie)

    def _pass(
        self, width: int, weighting: RankingWeights, seed: int, tie: int = 0
    ) -> Generator[None, None, Schedule | None]:
        record, incumbent = self._record, self.incumbent
        record.stage, record.width, record.quota, record.seed = records.START, width, 5 * width // 2 + 4, seed
        for name, weight in zip(weighting._fields, weighting, strict=True):
            setattr(record.weighting, name, weight)
        fill(record.limit, self._limit(tie))
        while incumbent.meter.run(self._run, record, self._rate) != records.DONE:
            yield
            fill(record.limit, min(_get(record.limit), self._limit(tie)))
        found = incumbent.offer(self._order()) if record.found else None
        if self.is_exact and not record.prefix:
            floor = min(_get(record.floor), _get(record.limit))
            if self._allowance is not None:
                incumbent.bound(floor.span, self._allowance)
            elif floor.cooling < FOREVER:
                incumbent.prove(floor)
            else:
                incumbent.bound(FOREVER)
        yield
        return found

    def _mark_of(self, hold: int) -> int:
        return self.layout.holds[hold].mark

    def _order(self) -> Order:
        record, count = self._record, len(self._steps)
        moves = [
            Move(self._steps[m.action], m.cook) if m.action < count else Move(WASH, m.cook, m.action - count)
            for m in record.plan[: record.plan_count]
        ]
        slots = [0] * len(self._holds)
        for hold, slot in zip(self._holds, record.plan_slots[: len(slots)], strict=True):
            slots[hold] = slot
        return Order(moves[::-1] if self.backward else moves, slots)

    def _give_prefix(self, best: Schedule, keep: float) -> int:
        record = self._record
        moves = _last_first(self.layout, best) if self.backward else best.order.moves
        moves = moves[: int(keep * len(moves))]
        for place, (job, cook, slot) in enumerate(moves):
            entry = record.plan[place]
            entry.action, entry.cook = len(self._steps) + slot if job == WASH else self._steps[job], cook
        record.plan_slots[: len(self._holds)] = [best.order.slots[hold] for hold in self._holds]
        return len(moves)

    def _fill(self, model: ProblemRecord) -> None:
        layout = self.layout
        model.backward, model.tolerance = self.backward, SHELF_TOLERANCE_C
        model.cook_count, model.step_count, model.claim_count = (
            len(layout.cooks),
            len(layout.jobs),
            len(layout.holds),
        )
        model.tool_count, model.slot_count, model.hot_count = (
            len(layout.racks),
            len(layout.slots),
            len(layout.hot),
        )
        model.serve, model.total = layout.serve, layout.total
        model.cook_free[: len(layout.cooks)] = layout.cooks
        for mark, (low, high) in layout.heat.items():
            model.heat[mark].low, model.heat[mark].high = low, high
        self._fill_hot(model, self._fill_steps(model))
        self._fill_claims(model)
        first = 0
        for number, rack in enumerate(layout.racks):
            self._fill_tool(model, number, rack, first)
            first += len(rack.holds)

    def _fill_steps(self, model: ProblemRecord) -> dict[int, tuple[int, int]]:
        jobs, steps = self.layout.jobs, self._steps
        befores: list[list[tuple[int, int]]] = [[] for _ in jobs]
        spans: dict[int, tuple[int, int]] = {}
        for x, number in enumerate(steps):
            spans[jobs[number].group] = spans.get(jobs[number].group, (x,))[0], x + 1
            for earlier, gap in jobs[number].after.items():
                first, second = sorted((x, steps[earlier]))
                befores[second].append((first, gap))
        count = 0
        for x, number in enumerate(steps):
            job, step = jobs[number], model.steps[x]
            step.lead, step.trail = (job.wait, 0) if self.backward else (0, job.wait)
            step.release, step.due, step.hot = job.release, job.due, -1
            step.work[: len(job.work)] = job.work
            step.dish.first, step.dish.last = spans[job.group]
            step.before.first, step.before.last = count, count + len(befores[x])
            for before in befores[x]:
                model.befores[count].step, model.befores[count].gap = before
                count += 1
        return spans

    def _fill_hot(self, model: ProblemRecord, spans: dict[int, tuple[int, int]]) -> None:
        for number, dish in enumerate(map(self.layout.hot.__getitem__, self._by_patience)):
            entry = model.hot[number]
            entry.patience, entry.ended = dish.patience, dish.ended
            entry.steps.first, entry.steps.last = (
                spans[self.layout.jobs[dish.last_jobs[0]].group] if dish.last_jobs else (0, 0)
            )
            for job in dish.last_jobs:
                model.steps[self._steps[job]].hot = number

    def _fill_claims(self, model: ProblemRecord) -> None:
        claims, members = list[int](), list[int]()
        for number, source in enumerate(self._holds):
            hold, first = self.layout.holds[source], len(members) // _USE
            for job in dict.fromkeys(hold.users + hold.emptiers):
                members += self._steps[job], number, job in hold.emptiers, *_USE_REST
            claims += hold.rack, hold.mark, first, len(members) // _USE, *_CLAIM_REST
        fill(model.claims, claims)
        fill(model.members, members)

    def _fill_tool(self, model: ProblemRecord, number: int, rack: Rack, first: int) -> None:
        tool, cooks = model.tools[number], len(self.layout.cooks)
        tool.slots.first, tool.slots.last = rack.slots.start, rack.slots.stop
        tool.claims.first, tool.claims.last = first, first + len(rack.holds)
        tool.shelves, tool.ends_clean, tool.least_wash = (
            rack.shelves,
            rack.ends_clean,
            min(rack.wash, default=0),
        )
        tool.wash[:cooks] = rack.wash or (0,) * cooks
        items = len(rack.slots) // rack.shelves
        tool.scarcity = 1 / items if 0 < items < len(rack.holds) else 0
        unwashed = DIRTY if rack.wash and rack.ends_clean else CLEAN
        for place in rack.slots:
            source, slot = self.layout.slots[place], model.slots[place]
            mark = source.mark if source.hold < 0 else -1 - self._holds.index(source.hold)
            slot.tool, slot.mark, slot.free = number, unwashed if self.backward else mark, source.free


def _last_first(layout: Layout, schedule: Schedule) -> list[Move]:
    """The moves by when their work ends, latest first.

    While a step that empties an item goes on, another cook may wash or use it. That still comes first here.
    """
    slots, emptied = schedule.order.slots, defaultdict(list)
    for hold, slot in zip(layout.holds, slots, strict=True):
        for job in hold.emptiers:
            emptied[job].append(slot)
    needed = [FOREVER] * len(layout.slots)
    ends: list[tuple[int, Move]] = []
    for move, start in zip(schedule.order.moves[::-1], schedule.starts[::-1], strict=True):
        end = min(
            [start + layout.work(move.job, move.slot, move.cook), *(needed[s] for s in emptied[move.job])]
        )
        for slot in (
            [move.slot] if move.job == WASH else [slots[hold] for hold in layout.jobs[move.job].holds]
        ):
            needed[slot] = min(needed[slot], end)
        ends.append((end, move))
    return [move for _, move in sorted(ends, key=lambda pair: -pair[0])]


def _get(cost: records.CostRecord) -> Cost:
    return Cost(*numbers_in(cost, len(WORST)))
