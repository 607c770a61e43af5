"""A sweep's tasks, and its values as they arrive."""

from collections.abc import Callable

import numpy as np

from binomscope._comparison import size_batches
from binomscope._methods import Procedure
from binomscope._numerics import Floats
from binomscope._wording import whole_text
from binomscope_gui.tabs.across.settings import AcrossSettings
from binomscope_gui.work.tasks import Results, Task


class MethodSweep:
    """One method's batches. Rows that have not arrived are NaN."""

    def __init__(
        self, procedure: Procedure, sizes: range, width: int, work: Callable[..., Floats], *more: object
    ) -> None:
        self.procedure, self._width = procedure, width
        # Past the method's range, the last size alone is enough to bring back the refusal.
        is_refused = sizes[-1] > procedure.acting.max_table_n
        self._batches = size_batches(procedure, sizes[-1:] if is_refused else sizes)
        self.tasks = [
            Task(work, (procedure, batch, *more), (procedure.acting.cost + 4) * (sum(batch) + 500 * len(batch)))
            for batch in self._batches
        ]
        self._length = len(sizes)

    def error(self, results: Results) -> str:
        return next(filter(None, map(results.error, self.tasks)), "")

    def values(self, results: Results) -> Floats:
        rows, start = np.full((self._length, self._width), np.nan), 0
        for task, batch in zip(self.tasks, self._batches, strict=True):
            if (found := results.get(task)) is not None:
                rows[start : start + len(batch)] = found
            start += len(batch)
        return rows


def sizes_text(settings: AcrossSettings) -> str:
    step = f" in steps of {whole_text(settings.sweep_step)}" if settings.sweep_step > 1 else ""
    return f"n = {whole_text(settings.sizes[0])} to {whole_text(settings.sizes[-1])}{step}"
