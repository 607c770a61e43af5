"""What demonstration and precision plans share: a plan for each of several methods, one of them chosen."""

from abc import abstractmethod
from typing import Any, Generic, TypeVar

from binomscope._methods import Procedure
from binomscope_gui.content.answer import Remark, provisional, waiting
from binomscope_gui.content.figure import Figure
from binomscope_gui.content.page import (
    Cell,
    Column,
    Page,
    Request,
    Row,
    Table,
    method_cell,
    records_sheet,
    source_of,
    waiting_cell,
)
from binomscope_gui.content.panes import figure_sheet
from binomscope_gui.work.tasks import Results, Task

Plan = TypeVar("Plan")


class PlanRequest(Request, Generic[Plan]):
    def __init__(self, tasks: dict[Procedure, Task], chosen: str, columns: list[Column]) -> None:
        self._planned, self._chosen, self._columns = tasks, chosen, [Column("Method", kind="text"), *columns]
        self.tasks = list(tasks.values())

    def page(self, results: Results) -> Page:
        plans = {procedure: plan for procedure, task in self._planned.items() if (plan := results.get(task))}
        rows, remarks = [], []
        for procedure, task in self._planned.items():
            plan, error = plans.get(procedure), results.error(task)
            cells = self._cells(plan) if plan else [waiting_cell(error)]
            rows.append(Row(procedure.method, [method_cell(procedure), *cells]))
            if procedure.method == self._chosen:
                remarks = self._remarks(procedure, plan) if plan else [waiting(error)]
                remarks += [Remark(procedure.note, "faint")] if procedure.note else []
        figure = self._figure(plans, remarks[0].text)
        sheets = [records_sheet("Plans", [self._record(*pair) for pair in plans.items()]), figure_sheet(figure)]
        sources = [source_of(procedure) for procedure in self._planned]
        return Page(provisional(remarks), figure, Table.of(self._columns, rows, self._chosen), sheets, sources)

    @abstractmethod
    def _remarks(self, procedure: Procedure, plan: Plan) -> list[Remark]: ...

    @abstractmethod
    def _cells(self, plan: Plan) -> list[Cell]: ...

    @abstractmethod
    def _record(self, procedure: Procedure, plan: Plan) -> dict[str, Any]: ...

    @abstractmethod
    def _figure(self, plans: dict[Procedure, Plan], if_empty: str) -> Figure: ...
