"""What the form above a table says of its lots."""

import re
from itertools import pairwise

from binomscope._reading.language.cells import whole
from binomscope._reading.language.meaning import Rank, meaning
from binomscope._reading.layout.blocks import Block
from binomscope._reading.model import Cells

_STATED = re.compile(r"([^\W\d][^:=,;()\d]{0,40}?) ?[:=] ?(\d+(?:[,.' ]\d{3})*)(?![.,]?\d| ?%)")


def stated_sizes(rows: list[Cells], main: Block) -> set[int]:
    """The sample sizes that a form above the table or its header states, as in "Sample size: 50" or "n = 50"."""
    found = set()
    for row in [*rows[max(main.header_rows.start - 50, 0) : main.header_rows.start], main.header]:
        cells = [cell[:200] for cell in row[:50] if cell]
        pairs = [pair for cell in cells for pair in _STATED.findall(cell)]
        for name, value in [*pairs, *pairwise(cells)]:
            named = meaning(name)
            # "Total inspected" and a bare "Inspected" may be sums over all lots.
            is_each = named.classes & {"sample", "size", "lot"} or name.strip(" :=").casefold().split()[-1:] == ["n"]
            is_size = (named.kind, named.rank) == ("size", Rank.DIRECT) or name.split()[-1:] == ["n"]
            size = whole(value) if is_size and is_each and "total" not in name.casefold() else None
            # "N = 20" may also say how many rows follow.
            if size and (named.classes != {"filler"} or size != len(main.body)):
                found.add(size)
    return found
