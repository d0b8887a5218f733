"""Hypervolume and distance, against closed forms and brute force."""

import ingot
import numpy as np
import pytest


@pytest.mark.parametrize(
    ("reference", "area"),
    [((5, 30), 51.5), ((6, 31), 76.5), ((3, 22), 2), ((1, 24), 0), ((9, 10), 0), ((-1, 40), 0)],
)
def test_hypervolume_of_a_line(two_jobs, reference, area):
    assert ingot.hypervolume(ingot.front(two_jobs), reference) == pytest.approx(area)


@pytest.mark.parametrize("count", [0, 1, 5, 40])
def test_hypervolume_of_points_counts_dominated_cells(count):
    points = np.random.default_rng(count).integers(0, 14, (count, 2))
    cells = sum((points <= cell).all(axis=1).any() for cell in np.ndindex(10, 12))
    assert ingot.hypervolume(points, (10, 12)) == cells


@pytest.mark.parametrize("normalize", [False, True])
def test_distance_matches_dense_sampling(two_jobs, normalize):
    front = ingot.front(two_jobs)
    budgets = np.linspace(0, 5, 10_001)
    line = np.column_stack([budgets, front.time_at(budgets)])
    points = np.random.default_rng(1).uniform((-3, 5), (9, 35), (200, 2))
    scale = (5, 19) if normalize else 1
    expected = [np.linalg.norm((line - point) / scale, axis=1).min() for point in points]
    assert ingot.distance(front, points, normalize=normalize) == pytest.approx(expected, abs=2e-3)
    assert ingot.distance(front, line[::100]).max() < 1e-12


def test_a_front_of_one_point():
    front = ingot.front([ingot.Job("A", 2)])
    assert ingot.distance(front, [(3, 6)]).tolist() == [5]
    assert ingot.hypervolume(front, (3, 6)) == 12


@pytest.mark.parametrize("points", [[(1, 2, 3)], [(1, np.nan)], 4])
def test_bad_points_are_refused(furnace, points):
    with pytest.raises(ingot.InputError, match="the points must be"):
        ingot.distance(furnace, points)
