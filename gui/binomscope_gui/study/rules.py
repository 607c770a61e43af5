"""Rules for settings. A rule takes an untrusted value, and returns it checked or raises InputError."""

from collections.abc import Callable, Collection
from functools import partial
from typing import Any

from binomscope import InputError, _checks
from binomscope._verdicts import checked_limit
from binomscope._wording import whole_text

Rule = Callable[[Any], Any]


def whole(name: str, least: int, most: int) -> Rule:
    def rule(value: Any) -> int:
        count = _checks.count(value, name, least)
        if count > most:
            raise InputError(f"{name} must be at most {whole_text(most)}.")
        return count

    return rule


def between(name: str, least: float, most: float, words: str) -> Rule:
    def rule(value: Any) -> float:
        number = _checks.number(value, name) + 0.0
        if not least <= number <= most:
            raise InputError(f"{name} must be {words}.")
        return number

    return rule


def rate(name: str) -> Rule:
    return between(name, 0, 1, "from 0% to 100%")


def inner_rate(name: str) -> Rule:
    return partial(checked_limit, name=name)


def shape(name: str) -> Rule:
    return between(name, _checks.MIN_SHAPE, _checks.MAX_SHAPE, "from a thousandth to a million")


def optional(rule: Rule) -> Rule:
    """None stands for an empty field."""
    return lambda value: None if value is None else rule(value)


def one_of(choices: Collection[Any]) -> Rule:
    def rule(value: Any) -> Any:
        if not isinstance(value, str | bool) or value not in choices:
            raise InputError(f"{str(value)[:40]!r} is not one of the choices.")
        return value

    return rule


def some_of(choices: Collection[str]) -> Rule:
    def rule(value: Any) -> tuple[str, ...]:
        if not isinstance(value, list | tuple):
            raise InputError("A list is needed.")
        return tuple(dict.fromkeys(map(one_of(choices), value)))

    return rule


def short_name(what: str) -> Rule:
    def rule(value: Any) -> str:
        if not isinstance(value, str) or not 0 < len(value.strip()) <= 40 or not value.isprintable():
            raise InputError(f"Name {what}, in at most 40 characters.")
        return value.strip()

    return rule


sample_count = whole("The count", 0, _checks.MAX_N)
sample_size = whole("The sample size", 1, _checks.MAX_N)
lot_size = whole("The lot size", 0, _checks.MAX_N)
"""0 stands for none: an endless lot, or a process."""
flag = one_of((True, False))
