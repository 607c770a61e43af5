"""What is learnt of a sheet before the library loads it."""

from array import array
from dataclasses import dataclass, field

from binomscope._reading.model import check_extent

ERRORS = {0x00: "#NULL!", 0x07: "#DIV/0!", 0x0F: "#VALUE!", 0x17: "#REF!", 0x1D: "#NAME?", 0x24: "#NUM!", 0x2A: "#N/A"}
UNNAMED_ERROR = "#ERROR!"
LOCKED = "The workbook has a password. Save it without one."


@dataclass
class Survey:
    """Lines count from 1, and columns from 0."""

    rows: int = 0
    columns: int = 0
    marks: dict[int, dict[int, str]] = field(default_factory=dict)
    """By line and column, the text for cells that the library would give as empty or as zero."""
    hidden: "array[int]" = field(default_factory=lambda: array("q"))
    hidden_columns: list[range] = field(default_factory=list)

    @property
    def cells(self) -> int:
        return self.rows * self.columns

    def reach(self, line: int, column: int) -> None:
        """The library allocates the whole rectangle, so one far cell can make it huge."""
        if line > self.rows or column >= self.columns:
            self.rows, self.columns = max(self.rows, line), max(self.columns, column + 1)
            check_extent(self.rows, self.cells)

    def mark(self, line: int, column: int, text: str) -> None:
        self.reach(line, column)
        self.marks.setdefault(line, {})[column] = text
