from datetime import date, datetime, timedelta

import numpy as np
import pytest

from binomscope import InputError
from binomscope._lots import DayOrMonth, day_text, looks_like_dates, parse_day, period_name, period_starts
from binomscope._lots.dates import read_days


def read(*texts, order=""):
    return [None if np.isnan(day) else day_text(day) for day in read_days(list(texts), order, "Date")]


@pytest.mark.parametrize(
    "text",
    [
        "2026-12-31",
        "2026/12/31",
        "2026.12.31",
        "20261231",
        "31.12.2026",
        "31. 12. 2026",
        "31/12/2026",
        "12/31/2026",
        "31-12-26",
        "12/31/26",
        "46387",
        "46387.75",
        "46387,5",
        "2026-12-31 23:59:59",
        "2026-12-31T23:59:59.123Z",
        "2026-12-31T23:10:00+01:00",
        "12/31/2026 11:59 PM",
        "31.12.2026 7:05",
        "31-Dec-26",
        "31DEC2026",
        "Dec 31, 2026",
        "Thursday, December 31st, 2026",
        "31. Dezember 2026",
        "31 déc. 2026",
        "31 de diciembre de 2026",
        "2026年12月31日",
        "Thu Dec 31 09:05:00 2026",
        "2026-Dec-31",
        "07:05 31.12.2026",
        "31/12/2026, 07:05",
        "Thu, 31 Dec 2026 09:05:00 GMT",
        "09:05 Dec 31 2026",
    ],
)
def test_the_ways_to_write_one_day(text):
    assert read(text) == ["2026-12-31"]


@pytest.mark.parametrize(
    "text", ["", "n/a", "2026-02-30", "31.13.2026", "12:30", "L2600", "1600", "2026.10", "Lot 2026-01-05", "May", "²"]
)
def test_what_is_no_date(text):
    assert read(text, "2026-01-05") == [None, "2026-01-05"]


def test_times_are_fractions_of_the_day():
    days = read_days(["1970-01-02 06:00", "1/2/1970 6:00 PM", "1/2/1970 12:00 am", "25570.5"], "mdy", "")
    assert days.tolist() == [1.25, 1.75, 1.0, 1.5]


@pytest.mark.parametrize(
    "form",
    ["%Y-%m-%dT%H:%M:%SZ", "%d.%m.%Y %H:%M", "%d/%m/%Y %I:%M:%S %p", "%H:%M %d.%m.%Y", "%d %b %Y %H:%M", "%Y-%m-%d"],
)
def test_many_timestamps_of_one_form(form):
    minutes = np.random.default_rng(1).integers(29_000_000, 30_000_000, 300)
    texts = [(datetime(1970, 1, 1) + timedelta(minutes=int(own))).strftime(form) for own in minutes]
    expected = minutes / 1440 if "%M" in form else minutes // 1440
    assert read_days(texts, "dmy", "") == pytest.approx(expected, abs=1e-9)


def test_one_telling_date_settles_the_order_for_all():
    assert read("05/01/2026", "13/01/2026") == ["2026-01-05", "2026-01-13"]
    assert read("05/01/2026", "01/13/2026") == ["2026-05-01", "2026-01-13"]
    assert read("01/01/2026", "2026-03-04") == ["2026-01-01", "2026-03-04"]


@pytest.mark.parametrize(
    ("texts", "asked", "order", "first"),
    [
        (["05/01/2026", "06/01/2026"], "5 January 2026 or 1 May 2026", "mdy", "2026-05-01"),
        (["05.01.2026 08:00"], "5 January 2026 or 1 May 2026", "dmy", "2026-01-05"),
        (["13/01/2026", "01/14/2026"], "some dates have the day first", "dmy", "2026-01-13"),
        (["26-01-05", "26-01-19"], "26 January 2005 or 5 January 2026", "ymd", "2026-01-05"),
    ],
)
def test_a_doubt_is_a_question_that_the_order_settles(texts, asked, order, first):
    with pytest.raises(DayOrMonth, match=f"{asked}.*--date-order"):
        read(*texts)
    assert read(*texts, order=order)[0] == first


def test_numbers_look_like_dates_only_under_such_a_header():
    assert (looks_like_dates(["46000", "46001"], "Lot Qty"), looks_like_dates(["46000"], "Date")) == (False, True)
    assert (looks_like_dates(["", "5.1.2026", "?", "6.1.2026"]), looks_like_dates([""], "Date")) == (True, False)


def test_typed_dates():
    ends = [day_text(parse_day(text, last=True)) for text in ("Feb 2028", "12/2026", "2026-03-04", "46000.5")]
    assert ends == ["2028-02-29", "2026-12-31", "2026-03-04", "2025-12-09"]
    assert parse_day("3/4/2026", "dmy") == parse_day(" 2026-04-03 10:00")
    for text, cause in (("3/4/2026", "could be"), ("soon", "not a date")):
        with pytest.raises(InputError, match=cause):
            parse_day(text)


def test_periods_against_the_calendar():
    days = np.arange(-400, 22_000, 13)
    for period, form in (("day", "%Y-%m-%d"), ("week", "%G-W%V"), ("month", "%Y-%m")):
        names = [period_name(start, period) for start in period_starts(days + 0.9, period)]
        assert names == [(date(1970, 1, 1) + timedelta(int(day))).strftime(form) for day in days]
