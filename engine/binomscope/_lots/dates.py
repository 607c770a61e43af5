"""Dates as people save them. A date is a number of days since 1970, with the time of day as its fraction."""

import math
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from itertools import count, islice

import numpy as np
from numpy.typing import NDArray

from binomscope._errors import InputError, Question
from binomscope._numerics import Floats, Ints
from binomscope._work import chunks, interruptible

DATE_ORDERS = {"dmy": "Day first", "mdy": "Month first", "ymd": "Year first"}
DAY, WEEK, MONTH = PERIODS = ("day", "week", "month")

_EPOCH, _EXCEL_EPOCH = date(1970, 1, 1).toordinal(), date(1899, 12, 30).toordinal()
_YEARS = range(1900, 2200)
# From 1954 to 2119: a smaller number in a column of dates is more likely a slip.
_EXCEL_DAYS = range(20_000, 80_000)
_SAMPLE = 200
# English, German, French, Spanish, Portuguese, Italian and Dutch, without accents.
_MONTH_NAMES = (
    "january januar janner janvier enero janeiro gennaio januari",
    "february februar fevrier febrero fevereiro febbraio februari",
    "march marz maerz mrz mars marzo marco maart mrt",
    "april avril abril aprile",
    "may mai mayo maio maggio mei",
    "june juni juin junio junho giugno",
    "july juli juillet julio julho luglio",
    "august aout agosto augustus",
    "september septembre septiembre setembro settembre",
    "october oktober octobre octubre outubro ottobre",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dezembro dicembre",
)
_MONTHS = {
    name[:length]: number
    for number, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for length in (3, 4, len(name))
    if name[:length] != "jui"
}
_WEEKDAY = r"(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?|(?:mon|diens|donners|frei|sams|sonn)tag"
_FILLER = re.compile(rf"(?<![a-z])(?:{_WEEKDAY}|mittwoch|st|nd|rd|th|er|of|de|at|t)(?![a-z])|[-/.,'年月日]")
_TIME = re.compile(
    r"\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?\s*(?:[ap]\.?m\.?|z|utc|gmt|ces?t|[+-]\d\d:?\d\d)?", re.IGNORECASE
)
_HALVES = {"AM": "am", "am": "am", "PM": "pm", "pm": "pm"}
_DATE_HEADER = re.compile(r"date|datum|fecha|\b(?:data|day|tag|jour|dia)\b|timestamp|日期|日付", re.IGNORECASE)


class DayOrMonth(Question):
    """The dates can be read in more than one way."""

    def __init__(self, column: str, example: str, readings: dict[str, float]) -> None:
        self.readings = {order: spelled_day(day) for order, day in readings.items()}
        """What the example means under each order."""
        question = f"In “{column}”, is {example} {' or '.join(self.readings.values())}?"
        if len(readings) == 1:
            question = f"In “{column}”, some dates have the day first and some the month. Which are right?"
        super().__init__(question, "date_order")
        self.args = (f"{question} Settle it with --date-order, as one of {', '.join(DATE_ORDERS)}.",)


def _day(year: int, month: int, day: int) -> float:
    if year < 100:
        year += 2000 if year < 70 else 1900
    try:
        return float(date(year, month, day).toordinal() - _EPOCH) if year in _YEARS else math.nan
    except ValueError:
        return math.nan


def _readings(text: str) -> tuple[float, float, float]:
    """Of a date without its time, under each of `DATE_ORDERS`. They differ only where all its parts are numbers."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", text[:60].casefold()) if not unicodedata.combining(c))
    parts = re.findall(r"[0-9]+|[^\s0-9]+", _FILLER.sub(" ", plain))
    digits = [part for part in parts if part.isascii() and part.isdigit()]
    months = [_MONTHS.get(part, 0) for part in parts if part not in digits]
    shape, numbers, day = [len(part) for part in digits], [int(part[:9]) for part in digits], math.nan
    match months, shape:
        case [], [1 | 2, 1 | 2, 2 | 4]:
            a, b, c = numbers
            return _day(c, b, a), _day(c, a, b), _day(a, b, c) if shape[0] == shape[2] else math.nan
        case [], [4, 1 | 2, 1 | 2]:
            day = _day(*numbers)
        case [], [8]:
            day = _day(numbers[0] // 10_000, numbers[0] // 100 % 100, numbers[0] % 100)
        case [], [4, 2] | [2, 4] if not re.search(r"\d{4}[.,]", plain):
            day = _day(max(numbers), min(numbers), 1)
        case [], [5] if plain.isdigit() and numbers[0] in _EXCEL_DAYS:
            day = numbers[0] + _EXCEL_EPOCH - _EPOCH
        case [month], [1 | 2, 2 | 4]:
            day = _day(numbers[1], month, numbers[0])
        case [month], [4, 1 | 2]:
            day = _day(numbers[0], month, numbers[1])
        case [month], [4]:
            day = _day(numbers[0], month, 1)
    return day, day, day


def _split(text: str) -> tuple[str, str]:
    """The date, and the time to the minute. The usual forms are cut without a pattern, which is much quicker."""
    day, _, time = text.partition(" ")
    if ":" in time[1:3] and time[-1] != ".":
        return day, time[:5] + _HALVES.get(time[-2:], "")
    if not time:
        if text[10:14:3] == "T:":
            return text[:10], text[11:16]
        if text[5:6] in (".", ",") and text[:5].isdecimal() and text[6:].isdecimal():
            return text[:5], text[5:10]
    found = _TIME.search(text) if ":" in text else None
    if found is None:
        return text, ""
    return text[: found.start()] + text[found.end() :], found[0][:5] + _HALVES.get(found[0].replace(".", "")[-2:], "")


def _cut_alike(texts: list[str]) -> tuple[NDArray[np.uint8], NDArray[np.uint8]] | None:
    """What `_split` gives, as rows of letters, if the texts differ from the first only in their digits."""
    (day, time), width, joined = _split(texts[0]), len(texts[0]), "".join(texts)
    start = texts[0].find(time, len(day))
    if not (
        day and time and start > 0 and texts[0].startswith(day) and joined.isascii() and set(map(len, texts)) == {width}
    ):
        return None
    letters = np.frombuffer(joined.encode(), np.uint8).reshape(-1, width)
    pattern = np.maximum(letters - ord("0"), 9)
    return (letters[:, : len(day)], letters[:, start : start + len(time)]) if (pattern == pattern[0]).all() else None


def _numbered(letters: NDArray[np.uint8], numbers: defaultdict[str, int]) -> Ints:
    texts, place = np.unique(letters.copy().view(f"S{letters.shape[1]}").ravel(), return_inverse=True)
    return np.array([numbers[text] for text in texts.astype(str).tolist()])[place]


def _share_of_day(time: str) -> float:
    if time[:1] in (".", ","):
        return float(f"0.{time[1:]}")
    clock = re.match(r"(\d+):(\d\d)", time)
    if clock is None:
        return 0.0
    hours = int(clock[1]) % 12 + 12 * time.endswith("pm") if time.endswith("m") else int(clock[1])
    return min(60 * hours + int(clock[2]), 1439) / 1440


def looks_like_dates(texts: Iterable[str], header: str = "", *, share: float = 0.5) -> bool:
    """Judged by the first few. Bare numbers, as Excel keeps dates, count only under a header that names a date."""
    sample = list(islice(filter(None, texts), _SAMPLE))
    candidates = sample if _DATE_HEADER.search(header) else [t for t in sample if not re.fullmatch(r"\d+[.,]?\d*", t)]
    return sum(not all(map(math.isnan, _readings(_split(text)[0]))) for text in candidates) > share * len(sample)


def read_days(texts: list[str], order: str, column: str) -> Floats:
    """NaN where a text is no date. Without an `order`, a doubt about it raises `DayOrMonth`."""
    # A million timestamps have few dates and few minutes, and each of those is read once.
    dates: defaultdict[str, int] = defaultdict(count().__next__)
    times: defaultdict[str, int] = defaultdict(count().__next__)
    pairs = np.empty(len(texts), np.int64)
    for part in chunks(len(texts), 8192):
        if cut := _cut_alike(texts[part]):
            pairs[part] = _numbered(cut[0], dates) << 32 | _numbered(cut[1], times)
        else:
            pairs[part] = [dates[day] << 32 | times[time] for day, time in map(_split, texts[part])]
    date_of, time_of = np.divmod(pairs, 2**32)
    readings = np.array([_readings(text) for text in interruptible(dates)]).reshape(-1, 3).T
    by_order = dict(zip(DATE_ORDERS, readings, strict=True))
    days = by_order[order or _only_order(by_order, list(dates), column)]
    return days[date_of] + np.array([_share_of_day(time) for time in times])[time_of]


def _only_order(by_order: dict[str, Floats], texts: list[str], column: str) -> str:
    """An order is ruled out where another reads all that it reads, and more."""
    read = {order: ~np.isnan(days) for order, days in by_order.items()}
    left = [a for a in read if not any((read[b] >= read[a]).all() and read[b].sum() > read[a].sum() for b in read)]
    # 31/12/26 could be in 2031, but is thought so only if that brings the dates closer together.
    spans = {order: np.ptp(by_order[order][read[order]]) if read[order].any() else 0.0 for order in left}
    if "ymd" in left and any(spans[order] <= spans["ymd"] for order in left if order != "ymd"):
        left.remove("ymd")
    days = np.array([by_order[order] for order in left])
    differs = np.array([~((own == days[0]) | (np.isnan(own) & np.isnan(days[0]))) for own in days]).any(axis=0)
    if not differs.any():
        return left[0]
    example = int(np.argmax(differs * (~np.isnan(days)).sum(axis=0)))
    readings = {order: float(by_order[order][example]) for order in left if read[order][example]}
    raise DayOrMonth(column, texts[example].strip(), readings)


def parse_day(text: str, order: str = "", *, last: bool = False) -> float:
    """A typed date. A whole month stands for its first day, or with `last` for its last."""
    try:
        day = float(read_days([text.strip()], order, "")[0])
    except DayOrMonth as doubt:
        raise InputError(f"{text} could be {' or '.join(doubt.readings.values())}. Write it as 2026-12-31.") from None
    if math.isnan(day):
        raise InputError(f"“{text[:40]}” is not a date. Write it as 2026-12-31.")
    if last and len(re.findall(r"\d+|[^\W\d]+", text)) == 2 and not re.search(r"\d{5}", text):
        return float(period_starts(np.array([day + 31]), MONTH)[0] - 1)
    return float(math.floor(day))


def _date(day: float) -> date:
    return date.fromordinal(_EPOCH + math.floor(day))


def day_text(day: float) -> str:
    return _date(day).isoformat()


def spelled_day(day: float) -> str:
    own = _date(day)
    return f"{own.day} {_MONTH_NAMES[own.month - 1].split()[0].capitalize()} {own.year}"


def period_starts(days: Floats, period: str) -> Ints:
    """The first day of each date's period. A week starts on Monday."""
    whole = np.floor(days).astype(np.int64)
    if period == MONTH:
        return whole.astype("datetime64[D]").astype("datetime64[M]").astype("datetime64[D]").astype(np.int64)
    return whole - (whole + 3) % 7 if period == WEEK else whole


def period_name(start: float, period: str) -> str:
    """As ISO 8601 writes it."""
    if period == WEEK:
        year, week, _ = _date(start).isocalendar()
        return f"{year}-W{week:02}"
    return day_text(start)[: 7 if period == MONTH else 10]
