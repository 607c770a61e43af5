"""The search over n that both plans share."""

from collections.abc import Callable

from binomscope._errors import InputError
from binomscope._format import whole_text
from binomscope._methods import Entry


def too_many_units(most: int, entry: Entry) -> InputError:
    return InputError(f"This plan needs more than {whole_text(most)} units, the most that {entry.name} allows here.")


def turning_size(suffices: Callable[[int], bool], guess: float, least: int, most: int, entry: Entry) -> int:
    """An n that suffices while n − 1 does not, found by doubling or halving from the guess."""
    high = int(min(max(guess, least), most))
    if suffices(high):
        while (low := max(high // 2, least)) < high and suffices(low):
            high = low
    else:
        while True:
            if high == most:
                raise too_many_units(most, entry)
            low, high = high, min(2 * high, most)
            if suffices(high):
                break
    low += 1
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if suffices(middle) else (middle + 1, high)
    return high
