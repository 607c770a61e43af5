"""An axis of dates."""

import numpy as np
import pytest

from binomscope._lots import day_text, parse_day
from binomscope_gui.content.figure import Axis
from binomscope_gui.content.traces import apart
from binomscope_gui.plots.scales import ticks


def date_ticks(start, days, pixels):
    span = (start, start + days)
    return ticks(Axis("", span, is_dated=True), span, pixels, 7)


@pytest.mark.parametrize(
    ("days", "first", "second"),
    [
        (0.3, "2026-01-01 00:00", "2026-01-01 03:00"),
        (6, "2026-01-01", "2026-01-02"),
        (50, "2026-01-05", "2026-01-12"),
        (300, "2026-01", "2026-02"),
        (9000, "2026", "2028"),
    ],
)
def test_ticks_fall_on_the_starts_of_periods(days, first, second):
    assert [text for _, text in date_ticks(parse_day("2026-01-01"), days, 800)[:2]] == [first, second]


def test_each_tick_names_its_own_place_and_has_room():
    random = np.random.default_rng(5)
    for _ in range(200):
        start, days, pixels = (
            random.uniform(-20_000, 30_000),
            10 ** random.uniform(-0.6, 4.5),
            random.uniform(330, 1500),
        )
        found = date_ticks(start, days, pixels)
        assert found
        assert all(
            day_text(place).startswith(text[:10]) and start <= place <= start + days + 1e-3 for place, text in found
        )
        assert (np.diff([place for place, _ in found]) / days * pixels > 7 * len(found[0][1])).all()


def test_lots_of_one_date_are_drawn_apart_within_it():
    assert apart(np.array([3, 3, 3, 3, 9, 9.5, 9.5, 9.75])).tolist() == [3, 3.25, 3.5, 3.75, 9, 9.5, 9.625, 9.75]
