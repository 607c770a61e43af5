"""Bringing lots in: it reads in the background, shows how the file was understood, and asks where it must."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, QSignalBlocker, Signal

from binomscope._lots import CODE_PAGES, LotRows, Options, Reading, read
from binomscope_gui.study.records import Origin
from binomscope_gui.widgets.fields import Combo, button
from binomscope_gui.widgets.forms import Group, OptionBar
from binomscope_gui.widgets.tab_view import Services

ROLES = ("label", "defective", "size", "passed", "result")
_CHOICES = {
    "sheet": ("Sheet", "The sheet that holds the lots."),
    "label": ("Lot", "The column of lot names."),
    "defective": ("Defective", "The column that counts the defective units."),
    "size": ("Inspected", "The column of sample sizes."),
    "passed": ("Passed", "The column that counts the good units. Any two of the three counts are enough."),
    "result": ("Unit result", "For a file with a row for each unit: the column that says pass or fail."),
    "fail_value": ("Failed is", "The result that means that a unit failed."),
    "decimal": ("Decimal mark", "Whether 1.000 is one or a thousand."),
    "encoding": ("Encoding", "Change this if letters in the names look wrong."),
}
_DECIMALS = {".": "Point: 1,000.5", ",": "Comma: 1.000,5"}


class LotImport(QObject):
    changed = Signal()
    """A question came or went. New lots are announced by the store."""

    def __init__(self, services: Services, bar: OptionBar) -> None:
        super().__init__(bar)
        self._store, self._file_work, self._bar, self._may_discard = (
            services.store,
            services.file_work,
            bar,
            services.may_discard,
        )
        self._data, self._name, self._is_file, self._options = b"", "", False, Options()
        self.reading: Reading | None = None
        self._made: LotRows | None = None
        self.combos: dict[str, Combo] = {}
        self._groups: dict[str, Group] = {}
        for option, (label, tip) in _CHOICES.items():
            combo = self.combos[option] = Combo(f"{label} column" if option in ROLES else label, tip)
            combo.setSizeAdjustPolicy(Combo.SizeAdjustPolicy.AdjustToContents)
            combo.setMaximumWidth(170)
            combo.setPlaceholderText("Choose…")
            combo.activated.connect(partial(self._choose, option))
            self._groups[option] = bar.add(label, combo)
        self._abandon = bar.add(button("Keep the earlier lots", "Give up on this file.", self.forget))
        self._show()

    @property
    def question(self) -> str:
        return self.reading.question.question if self.reading and self.reading.question else ""

    def start(self, fetch: Callable[[], bytes], name: str, *, is_file: bool) -> None:
        self._read(fetch, name, is_file, Options())

    def follow(self, edited: LotRows) -> None:
        """The lots were edited, but still stem from this import."""
        self._made = edited

    def forget_if_replaced(self) -> None:
        if self.reading and self._store.lots is not self._made:
            self._data, self.reading = b"", None
            self._show()

    def forget(self) -> None:
        self._made = None
        self.forget_if_replaced()
        self.changed.emit()

    def _read(self, fetch: Callable[[], bytes], name: str, is_file: bool, options: Options) -> None:
        before = self._store.lots

        def work() -> tuple[bytes, Reading]:
            data = fetch()
            return data, read(data, options)

        def take(found: tuple[bytes, Reading]) -> None:
            self._data, self.reading = found
            self._name, self._is_file, self._options = name, is_file, options
            self._made = self._store.lots if self.reading.rows is None else self.reading.rows
            self._show()
            if self.reading.rows is not None:
                # Lots that are still in their file, as they were read, cannot be lost.
                self._store.set_lots(self.reading.rows, name, Origin(), unsaved=not is_file)
            else:
                self.changed.emit()

        def arrive(found: tuple[bytes, Reading]) -> None:
            # Lots that were typed while the file was read have not been asked about yet.
            if self._store.lots is before:
                take(found)
            else:
                self._may_discard(partial(take, found))

        self._file_work.start("read", "Reading the lots…", work, arrive)

    def _choose(self, option: str, index: int) -> None:
        value = self.combos[option].itemData(index)
        if option in ("sheet", "encoding"):
            options = replace(Options(), **{option: value})
        elif option in ROLES:
            options = replace(self._options, fail_value=None, **self._roles_with(option, value))
        else:
            options = replace(self._options, **{option: value})
        # Until the new reading arrives, and if it fails, the controls go on describing the one in use.
        self._show()
        data = self._data
        again = partial(self._read, lambda: data, self._name, self._is_file, options)
        if self.reading and (self.reading.rows is None or self.reading.rows is self._store.lots):
            again()
        else:
            self._may_discard(again)

    def _roles_with(self, role: str, column: int) -> dict[str, Any]:
        """All roles once `role` takes a column. Where that column had another role, the two swap."""
        roles = self._shown_roles()
        roles = {other: roles[role] if own == column != 0 else own for other, own in roles.items()} | {role: column}
        counts = [other for other in ("passed", "size", "defective") if roles[other] and other != role]
        if column and role == "result":
            roles |= dict.fromkeys(counts, 0)
        elif column and role in ("defective", "passed"):
            roles["result"] = 0
        if column and role != "label" and len(counts) == 2:
            roles[counts[0]] = 0
        return roles

    def _shown_roles(self) -> dict[str, int]:
        assert self.reading is not None
        roles = self.reading.roles
        return {role: roles.index(role) + 1 if role in roles else 0 for role in ROLES}

    def _show(self) -> None:
        reading, options = self.reading, self._options
        self._bar.setVisible(reading is not None)
        if reading is None:
            return
        asked = reading.question.options if reading.question else ()
        columns = list(enumerate(("None", *reading.columns))) if reading.columns else []
        for role, column in self._shown_roles().items():
            self._fill(role, columns, column)
        self._fill("sheet", [(name, name) for name in reading.sheets] if len(reading.sheets) > 1 else [], reading.sheet)
        needs_value = "fail_value" in asked or options.fail_value is not None
        self._fill(
            "fail_value",
            [(value, value) for value in reading.choices.get("fail_value", ())] if needs_value else [],
            options.fail_value,
        )
        self._fill("decimal", _DECIMALS.items() if "decimal" in asked or options.decimal else [], options.decimal)
        encoding = options.encoding or reading.code_page
        self._fill("encoding", CODE_PAGES.items() if encoding else [], encoding)
        self._abandon.setVisible(bool(asked))

    def _fill(self, option: str, entries: Iterable[tuple[Any, str]], current: Any) -> None:
        combo = self.combos[option]
        with QSignalBlocker(combo):
            combo.clear()
            for value, text in entries:
                combo.addItem(text[:60], value)
            combo.setCurrentIndex(combo.findData(current))
        self._groups[option].setVisible(combo.count() > 0)
