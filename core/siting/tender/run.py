"""A greedy choice of columns (Wolsey, 1982), and rounds of ruin and recreate under annealing."""

import math
from collections.abc import Sequence

import numpy as np

from ...covering.clock import Clock
from .compliance import ROUNDING
from .model import Limit, Model, State

# A round weighs at least this many columns.
FEW_COLUMNS = 60
# Shares of the usual loss in a round that a run accepts, at its start and at its end.
HOT, COLD = 0.3, 0.02


class Run:
    """One chain of rounds."""

    def __init__(
        self,
        model: Model,
        limit: Limit,
        favourites: np.ndarray,
        chance: np.random.Generator,
        clock: Clock,
    ) -> None:
        self._model, self._limit, self._chance, self._clock = model, limit, chance, clock
        self._pool, self._favourites = model.pool, favourites
        self._free = np.arange(len(model.fixed), len(model.pool))
        self._places = np.column_stack(
            np.divmod(model.pool.cells, model.pool.layout.problem.terrain.shape[1])
        )
        self._by_cell = self._free[np.argsort(model.pool.cells[self._free], kind="stable")]
        self._sorted_cells = model.pool.cells[self._by_cell]
        # What a round varies: how much chance sways a choice, what coverage and a mount count for,
        # and which requirements count most.
        self._noise, self._for_value, self._for_mount = 0.0, 1e-6, 1.0
        self._emphasis: np.ndarray | float = 1.0

    def completed(self, chosen: Sequence[int]) -> State:
        """Return some columns without those that break a rule, and filled greedily."""
        state = self._state(self._lawful(chosen, self._limit.most))
        state = self._pruned(self._filled(state, self._free, self._limit.most), ())
        return self._model.state(state.chosen)

    def anneal(self, start: State, rounds: int, squeezes: bool) -> State:
        """Return the best choice that so many rounds come across.

        If it `squeezes`, it spends less than the best so far, and seeks the least shortfall.
        """
        limit, best, now, losses = self._limit, start, start, []
        squeezes = squeezes and not limit.binds and start.is_whole and start.spend(limit) > 0
        for done in range(rounds):
            if self._clock.left <= 0:
                break
            most = best.spend(limit) * (1 - 1e-7) if squeezes else limit.most
            trial = self._round(now, most)
            if trial.rank(limit)[:-1] <= best.rank(limit)[:-1] and {*trial.chosen} != {
                *best.chosen
            }:
                valued = trial if limit.binds else self._model.state(trial.chosen)
                best = min(best, valued, key=lambda each: each.rank(limit))
            loss = self._energy(trial, squeezes) - self._energy(now, squeezes)
            if loss > 1e-12:
                losses.append(loss)
                usual = sorted(losses[-31:])[len(losses[-31:]) // 2]
                loss += (
                    usual
                    * HOT
                    * (COLD / HOT) ** (done / rounds)
                    * math.log(1 - self._chance.random())
                )
            if loss <= 1e-12 or now.spend(limit) > most:
                now = trial
        return best

    def _state(self, chosen: Sequence[int]) -> State:
        return self._model.state(chosen, with_value=self._limit.binds)

    def _energy(self, state: State, squeezes: bool) -> float:
        faults = 1e3 * state.faults[0] + 30 * state.faults[1]
        if self._limit.binds:
            return faults + 3 * state.shortfall - state.value
        if squeezes:
            return faults + state.shortfall
        return faults + 100 * state.shortfall + math.log(state.spend(self._limit) + 1e-9)

    def _round(self, state: State, most: float) -> State:
        chance, chosen, sets = self._chance, np.array(state.chosen, np.int64), len(state.lack)
        self._noise = chance.choice((0.02, 0.1, 0.3, 1.0), p=(0.3, 0.35, 0.25, 0.1))
        self._for_value = chance.choice((0, 0.3, 3, 30)) if self._limit.binds else 0
        self._for_mount = chance.choice((1, 1, 0.5, 0.2))
        self._emphasis = np.exp(chance.normal(0, chance.choice((0, 0.5)), sets))
        centre = self._places[chance.choice(chosen if len(chosen) else self._free)]
        if chance.random() < 0.3:
            order = chance.permutation(chosen)
        else:
            gaps = np.hypot(*(self._places[chosen] - centre).T)
            order = chosen[np.argsort(gaps * chance.uniform(0.5, 1.5, len(chosen)))]
        count = chance.choice((1, 2, 3, 4, 6), p=(0.15, 0.35, 0.3, 0.15, 0.05))
        removed, left = order[:count], self._lawful(order[count:][::-1].tolist(), most)
        some = self._sampled(removed, left)
        if len(removed) and chance.random() < 0.5:
            # Otherwise a round would mostly put back what it took.
            some = some[self._pool.offer_of[some] != self._pool.offer_of[removed[0]]]
        return self._pruned(
            self._filled(self._state(left), some, most), order[count + 8 :].tolist()
        )

    def _sampled(self, removed: np.ndarray, left: Sequence[int]) -> np.ndarray:
        """Return the columns to weigh: favourites, those on occupied cells, and some nearby."""
        free, chance = self._free, self._chance
        share = chance.choice((0.1, 0.2, 0.4, 1), p=(0.3, 0.3, 0.3, 0.1))
        favoured = max(round(share * len(self._favourites)), FEW_COLUMNS, 4 * len(left))
        if len(free) <= favoured:
            return free
        drawn = chance.choice(free, 2 * favoured)
        gaps = np.abs(self._places[drawn, None] - self._places[removed]).max(axis=2)
        nearest = np.argsort(gaps.min(axis=1, initial=2**31) * chance.random(len(drawn)))
        cells = self._pool.cells[[*removed, *left, *self._model.fixed]]
        starts, ends = (
            np.searchsorted(self._sorted_cells, cells, side) for side in ("left", "right")
        )
        on_masts = np.concatenate(
            [removed, *(self._by_cell[a:b] for a, b in zip(starts, ends, strict=True))]
        )
        some = (
            self._favourites[:favoured],
            drawn[nearest[: favoured // 3]],
            chance.permutation(on_masts)[: 2 * favoured],
        )
        return np.unique(np.concatenate([*some, removed]))

    def _spend(self, chosen: Sequence[int]) -> float:
        return self._model.money(chosen) if self._limit.is_money else len(chosen)

    def _is_allowed(self, chosen: Sequence[int], more: Sequence[int], most: float) -> bool:
        """Return whether more columns keep the spacing and the limit."""
        constraints, masts = self._pool.constraints, [*self._model.fixed, *chosen]
        if constraints.conflicts.size:
            spots = constraints.spots[[*masts, *more]]
            for slot in range(len(masts), len(spots)):
                if constraints.conflicts[spots[slot], spots[:slot]].any():
                    return False
        return most == math.inf or self._spend([*chosen, *more]) <= most * (1 + 1e-12)

    def _lawful(self, columns: Sequence[int], most: float) -> list[int]:
        """Return the columns that may stay, with the relays that mend their network."""
        chosen: list[int] = list(columns)
        if not self._is_allowed([], chosen, most):
            chosen = []
            for column in columns:
                chosen += [column] * self._is_allowed(chosen, [column], most)
        if network := self._model.network:
            if self._noise and self._chance.random() < 0.5:
                chosen = self._without_strays(chosen)
            chosen = self._without_strays(self._mended(chosen, most))
            if network.survives:
                chosen = self._mended(chosen, most)
        return chosen

    def _without_strays(self, chosen: list[int]) -> list[int]:
        strays = (
            self._model.network.strays([*self._model.fixed, *chosen]) if self._model.network else []
        )
        return [each for each in chosen if each not in strays]

    def _mended(self, chosen: list[int], most: float) -> list[int]:
        """Add the relays that join masts which are cut off, or which one loss would cut off."""
        model, network = self._model, self._model.network
        hopeless: set[int | None] = set()
        while network:
            masts = [*model.fixed, *chosen]
            apart, critical = network.cut_off(masts), network.critical(masts)
            cells, down = [each for each in critical if each not in hopeless], None
            if not apart or None in hopeless:
                if not cells:
                    break
                down = int(self._chance.choice(cells))
            lost = apart if down is None else critical[down]
            if down is not None:
                masts = [each for each in masts if each not in apart]
            relays = network.link(masts, lost, self._relay_costs(chosen), down)
            if relays and self._is_allowed(chosen, relays, most):
                chosen = [*chosen, *relays]
            else:
                hopeless.add(down)
        return chosen

    def _relay_costs(self, chosen: Sequence[int]) -> np.ndarray:
        everything = np.arange(len(self._pool))
        costs = np.add(*self._model.costs(chosen, everything, self._limit)) + 1e-9
        return costs * np.exp(self._noise * self._chance.standard_normal(len(costs)))

    def _filled(self, state: State, some: np.ndarray, most: float) -> State:
        """Add the column that gains the most for its cost, for as long as any gains."""
        failures = 0
        while (state.shortfall or self._limit.binds) and failures < 8:
            options = self._best_addition(state, some, most)
            if (
                options is None
                and state.shortfall
                and most == math.inf
                and len(some) < len(self._free)
            ):
                options = self._best_addition(state, self._free, most)
            if options is None:
                break
            chosen = [*state.chosen, *options]
            if self._is_allowed(state.chosen, options, most):
                is_ringed = self._model.network and self._model.network.survives
                trial = self._state(self._mended(chosen, most) if is_ringed else chosen)
                if trial.faults <= state.faults or most == math.inf:
                    state = trial
                    continue
            some, failures = some[some != options[-1]], failures + 1
        return state

    def _best_addition(self, state: State, some: np.ndarray, most: float) -> list[int] | None:
        """Return the best further column, after any relays that it needs."""
        model, masts = self._model, [*self._model.fixed, *state.chosen]
        left = most * (1 + 1e-12) - state.spend(self._limit)
        some = (
            some[~np.isin(some, state.chosen)]
            if not self._pool.constraints.conflicts.size
            else some[~self._pool.constraints.clashing(masts, len(self._pool))[some]]
        )
        prices, mounts = model.costs(state.chosen, some, self._limit)
        relays, chains = np.zeros(len(some)), None
        if model.network and masts and (prices + mounts <= left).any():
            own = np.add(*model.costs(state.chosen, np.arange(len(self._pool)), self._limit))
            chains = model.network.chains(masts, own, self._chance.random(len(own)))
            relays = chains.costs[some] - own[some]
        affordable = np.isfinite(relays) & (prices + mounts + relays <= left)
        some, costs = some[affordable], (prices + self._for_mount * mounts + relays)[affordable]
        if not len(some):
            return None
        if model.network and model.network.survives and len(masts) > 1:
            costs = costs + costs.min() * (2 - model.network.link_counts(masts, some))
        gains = np.zeros(len(some))
        if state.shortfall:
            gains = model.gains(state, model.wishes(state, self._emphasis), some)
        if self._limit.binds and not gains.any():
            gains = model.values(state, some)
        elif self._for_value:
            helpful = np.flatnonzero(gains)
            gains[helpful] += self._for_value * model.values(state, some[helpful])
        gains[gains < ROUNDING**2] = 0
        if not gains.any():
            return None
        # Near a limit, what gains the most may beat what gains the most for its cost.
        power = self._chance.choice((1, 1, 0.5, 0)) if self._noise and most < math.inf else 1
        scores = gains / (costs + 1e-9 * (costs.max() or 1)) ** power
        best = int(some[(scores * np.exp(self._noise * self._chance.random(len(some)))).argmax()])
        return chains.to(best) if chains else [best]

    def _pruned(self, state: State, spared: Sequence[int]) -> State:
        """Remove the columns that nothing needs, the dearest first. The `spared` are not tried."""
        model, pool = self._model, self._pool
        tried = [each for each in state.chosen if each not in spared]
        costs = (pool.prices[tried] + pool.mounts[tried]) * self._chance.uniform(
            1, 1 + self._noise, len(tried)
        )
        needed = self._needed_cells(state)
        for column in (tried[each] for each in np.argsort(-costs, kind="stable")):
            others = [each for each in state.chosen if each != column]
            cell = pool.cells[column]
            if cell in needed and cell not in pool.cells[[*model.fixed, *others]]:
                continue
            trial = self._state(others)
            is_lawful = not (model.network and model.network.strays([*model.fixed, *others]))
            if is_lawful and trial.rank(self._limit) < state.rank(self._limit):
                state, needed = trial, self._needed_cells(trial)
        return state

    def _needed_cells(self, state: State) -> set[int]:
        """Return cells whose mast is surely needed, which spares trying without it."""
        model, (cells, owners, losses) = self._model, state.tally.losses.T
        owners = owners.astype(np.int64)
        is_needed = state.tally.got[owners] - losses < model.sought[owners] * (1 - ROUNDING)
        is_needed &= ~model.needs.survives[owners] | (state.lack[owners] == 0)
        is_needed |= (owners == model.needs.demand) & (self._limit.binds and model.needs.backup < 1)
        return set() if any(state.faults) else set(cells[is_needed].astype(np.int64).tolist())
