"""Bad rows that take units out of the result, and the options that might mend them."""

from binomscope._errors import InputError
from binomscope._lots import Excess

BLANKS_ARE_ZERO, OTHER_COLUMNS, OTHER_TABLE = "blank_is_zero", "defective size", "header_row"


class Mendable(InputError):
    """A row is bad for want of an option. `remedy` has the ways to give it, with commas between."""

    def __init__(self, reason: str, remedy: str) -> None:
        super().__init__(reason)
        self.remedy = remedy


def blank(name: str, cell: str) -> Mendable:
    """A blank or a dash means zero only on the user's word."""
    return Mendable(f"{name} is a dash, not a number." if cell else f"{name} is empty.", BLANKS_ARE_ZERO)


def remedy_for(error: InputError) -> str:
    return error.remedy if isinstance(error, Mendable) else OTHER_COLUMNS if isinstance(error, Excess) else ""
