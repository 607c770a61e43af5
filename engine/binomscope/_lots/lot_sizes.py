"""The lot sizes in a further column. A lot without a usable one becomes a bad row."""

from dataclasses import replace

import numpy as np

from binomscope._checks import MAX_N
from binomscope._counts import decimal_mark, read_count
from binomscope._errors import InputError, Question
from binomscope._format import whole_text
from binomscope._lots.rows import Fault, LotRows
from binomscope._numerics import Ints
from binomscope._work import interruptible

_NAME = "The lot size"


def sized(rows: LotRows) -> tuple[LotRows, Ints | None]:
    """The rows that remain, and their lot sizes if the user asked for them. A bad row's is 0."""
    if not rows.further.lot_size:
        return rows, None
    column = rows.further.columns[rows.further.lot_size]
    values, causes = _read(column.texts, rows.further.decimal)
    sizes = values[column.codes]
    is_bad = sizes < rows.n
    faults = dict(rows.faults)
    for index in interruptible(np.flatnonzero(is_bad).tolist()):
        x, n = int(rows.x[index]), int(rows.n[index])
        cause = (
            causes.get(column.codes[index])
            or f"{_NAME} ({whole_text(sizes[index])}) is less than the {whole_text(n)} units inspected."
        )
        faults[index] = Fault(cause, str(x), str(n))
    good = replace(rows, x=np.where(is_bad, 0, rows.x), n=np.where(is_bad, 0, rows.n), faults=faults)
    return good, np.where(good.n > 0, sizes, 0)


def _read(texts: list[str], decimal: str) -> tuple[Ints, dict[int, str]]:
    """Each text's number, and why a text has none."""
    try:
        mark, is_doubtful = decimal or decimal_mark(interruptible(texts)), False
    except Question:
        mark, is_doubtful = None, True
    values, causes = np.zeros(len(texts), np.int64), {}
    for code, text in enumerate(interruptible(texts)):
        try:
            size = read_count(text, _NAME, mark)
            if is_doubtful and ("." in text or "," in text):
                raise InputError(
                    f"In the lot size “{text}”, the mark may be a decimal mark. Name the file's decimal mark."
                )
            if size > MAX_N:
                raise InputError(f"{_NAME} is more than {whole_text(MAX_N)}, which is the limit.")
            values[code] = size
        except InputError as error:
            causes[code] = str(error)
    return values, causes
