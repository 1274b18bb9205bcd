"""Reads and solves the published covering problems."""

import csv
from typing import Any

import numpy as np
from rival import DATA
from scipy import sparse


def table(name: str) -> list[dict[str, str]]:
    return list(csv.DictReader((DATA / "covering" / name).read_text().splitlines()))


def read_set_cover(name: str) -> tuple[Any, list[int]]:
    """Return the matrix and the column costs of a problem in OR-Library's format."""
    numbers = map(int, (DATA / "covering" / f"{name}.txt").read_text().split())
    matrix = np.zeros((next(numbers), next(numbers)), bool)
    costs = [next(numbers) for _ in matrix[0]]
    for row in matrix:
        row[[next(numbers) - 1 for _ in range(next(numbers))]] = True
    return sparse.csr_matrix(matrix), costs


def read_new_york(radius: float) -> tuple[Any, np.ndarray]:
    text = (DATA / "covering" / "NewYork.txt").read_text()
    places, demand = text.split("NODE_COORD_SECTION")[1].replace("EOF", "").split("DEMAND_SECTION")
    latitude, longitude = np.radians(np.array(places.split(), float).reshape(-1, 2).T)
    haversine = np.sin((latitude[:, None] - latitude) / 2) ** 2
    haversine += (
        np.outer(np.cos(latitude), np.cos(latitude))
        * np.sin((longitude[:, None] - longitude) / 2) ** 2
    )
    return sparse.csr_matrix(2 * 6_378_100 * np.arcsin(np.sqrt(haversine)) <= radius), np.array(
        demand.split(), float
    )


def optima() -> dict[str, int]:
    """Return the best known objective of each problem, by its name."""
    covers = {row["instance"]: int(row["optimal_cost"]) for row in table("scp_optima.csv")}
    return covers | {
        f"NewYork {row['p']}": int(row["objective"]) for row in table("mclp_optima.csv")
    }


def solved(core: Any, name: str) -> float:
    """Return the objective that this `core` reaches within its default time limit."""
    if not name.startswith("NewYork"):
        matrix, costs = read_set_cover(name)
        goal = core.FewestSites()
        return core.solve_covering(matrix, goal, costs=costs, solver=core.Solver(gap=0)).objective
    (row,) = (each for each in table("mclp_optima.csv") if name == f"NewYork {each['p']}")
    (matrix, weights), goal = (
        read_new_york(float(row["radius_m"])),
        core.MostCoverage(int(row["p"])),
    )
    return core.solve_covering(matrix, goal, weights=weights, solver=core.Solver(gap=0)).objective
