"""The rows among the lots that hold no counts: comments, titles and repeated headers."""

from binomscope._reading.choice.plan import Plan
from binomscope._reading.extraction.ledger import Ledger
from binomscope._reading.language.cells import is_quantity, shape
from binomscope._reading.language.meaning import COUNT_KINDS, meanings
from binomscope._reading.layout.blocks import Block
from binomscope._reading.model import Cells, RowKind, cell_at, filled

NOTE = "This row holds no counts, and was skipped as a note."


def pass_over(ledger: Ledger, index: int, row: Cells, block: Block) -> bool:
    """Accounts for a comment or a repeated header, which need no mention."""
    if row[0].startswith("# ") and not any(map(is_quantity, row[1:])):
        ledger.mark(index, RowKind.NOTE)
    elif [" ".join(cell.casefold().split()) for cell in row if cell] == list(filter(None, block.keys)):
        ledger.mark(index, RowKind.HEADER)
    else:
        return False
    return True


def is_prose(row: Cells) -> bool:
    first = next(filter(None, row))
    return first.endswith(":") or ": " in first or (filled(row) == 1 and len(first.split()) > 2)


def is_title(rows: list[Cells], index: int, block: Block, label: int | None) -> bool:
    """A name alone is a lot without counts, unless it is unlike the names of the lots near it."""
    near = (rows[at] for at in range(max(index - 3, block.body.start), min(index + 4, block.body.stop)))
    shapes, own = {shape(cell_at(row, label)) for row in near if filled(row) > 1}, shape(cell_at(rows[index], label))
    if index + 1 == block.body.stop < len(rows):
        return own not in shapes
    return "9" not in own and bool(shapes) and all("9" in each for each in shapes)


def describing_columns(rows: list[Cells], block: Block, plan: Plan) -> list[int]:
    """Those besides the label that say what a row is: names, and text."""

    def has_text(column: int) -> bool:
        cells = (cell_at(rows[index], column) for index in block.body[:50])
        return any(cell and not is_quantity(cell) for cell in cells)

    kinds = {i: named.kind for i, named in enumerate(meanings(block.header)[:50]) if i not in plan.roles}
    naming = [i for i, kind in kinds.items() if kind in ("label", "unit") or (i == 0 and kind not in COUNT_KINDS)]
    return sorted({*naming, *(i for i, kind in kinds.items() if kind == "unknown" and has_text(i))})
