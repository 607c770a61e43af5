"""Every kind of analysis, and its report, on a German and on a French system.

Each is driven in English too. Its numbers must be the English ones with the other marks, and its data the same.
"""

import re
from collections import Counter
from html import unescape
from itertools import islice
from xml.etree import ElementTree

import pytest
from PySide6.QtCore import QLocale, Qt
from PySide6.QtWidgets import QAbstractButton, QComboBox, QLabel, QLineEdit, QWidget

from binomscope import __version__
from binomscope._format import NumberFormat
from binomscope_gui.export import report as reporting
from binomscope_gui.export.gathering import as_shown
from binomscope_gui.export.images import drawing_bytes
from binomscope_gui.shell.system_format import number_format_of
from binomscope_gui.tabs.registry import KINDS
from binomscope_gui.widgets.fields import Choice, Flag, TextField
from support.formats import system_locale
from support.lots_tab import offered, pasted
from support.printed import finished, needs_poppler, report

MARKS = {"de_DE": str.maketrans(".,", ",."), "fr_FR": str.maketrans(".,", ",\u202f")}
# Numbers that are large or broken enough to show both marks.
CASES = {
    "one-sample": {"x": 1106, "n": 33450, "spec_kind": "at-most", "spec_at_most": 0.035, "side": "upper"},
    "two-samples": {"first_x": 1106, "first_n": 33450, "second_x": 1000, "second_n": 35000},
    "demonstration": {"reliability": 0.9995},
    "precision": {"precision_length": 0.0125},
    "change": {"power_from": 0.025, "power_to": 0.015},
    "acceptance": {"plan_lot_size": 12000},
    "defects-per-unit": {"events": 1106, "exposure": 1250.5},
    "which-method": {"n": 1000, "p_high": 0.025},
    "across-n": {"sweep_from": 1000, "sweep_to": 1010, "sweep_p": 0.025},
}
FURTHER_CASES = [
    ("one-sample", {"x": 1106, "n": 3345, "lot_size": 120_000, "spec_kind": "at-most", "spec_at_most": 0.345}),
    ("one-sample", {"x": 1, "n": 1299, "spec_kind": "at-least", "spec_at_least": 0.9995, "side": "lower"}),
    ("one-sample", {"x": 3, "n": 10**9, "methods": ("blaker", "bayes-beta"), "prior_a": 0.5}),
    ("two-samples", CASES["two-samples"] | {"side": "upper", "with_margin": True, "difference_margin": 0.0125}),
    ("lots", {"lots_view": "groups", "group_by": "Supplier"}),
    ("lots", {"lots_view": "chart", "spec_kind": "at-most", "spec_at_most": 0.035}),
    ("demonstration", {"reliability": 0.9995, "true_rate": 0.00015, "plan_lot_size": 25_000}),
    ("acceptance", {"plan_lot_size": 600_000, "aql": 0.0065, "plan_found": 3}),
    ("acceptance", {"plan_kind": "own-plan", "stage_1": (1250, 1, 4), "found_1": 2, "found_2": 1, "aql": 0.0015}),
]
LOTS = "Lot\tSupplier\tDefective\tInspected\n" + "".join(
    f"L{place}\t{'AB'[place % 2]}\t{1000 + 37 * place**2}\t{30000 + 500 * place}\n" for place in range(12)
)
# Formulas and the versions of programs are the same everywhere.
UNCHANGING = re.compile(rf"{re.escape(__version__)}|z = 1\.96|1\.96·|\^1\.5|Z1\.4")
NUMBER = re.compile(r"\d+(?:[.,\u202f]\d+)+")


def controls(view, kind):
    return [own for own in view.findChildren(kind) if own.isVisible()]


def window_texts(user):
    view, texts = user.view, [*user.titles, *(remark.text for remark in user.answer.remarks)]
    for widget in controls(view, QWidget):
        texts.append(widget.toolTip())
        if isinstance(widget, QLabel | QLineEdit | QAbstractButton):
            texts.append(widget.text())
        elif isinstance(widget, QComboBox):
            texts += map(widget.itemText, range(widget.count()))
    model = view.table.model()
    for column in range(model.columnCount()):
        roles = (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole)
        texts += [model.headerData(column, Qt.Orientation.Horizontal, role) for role in roles]
        texts += [model.index(row, column).data() for row in range(min(model.rowCount(), 12))]
    if gauge := user.answer.gauge:
        texts += [*gauge.texts, gauge.limit_text]
    return texts


def printed_texts(user):
    if user.view.request is None:
        return []
    shown = as_shown(user.view)
    chapter = finished(reporting._chapter(shown, shown.title, "", ""))
    texts = [chapter.footer, *re.split("<[^>]*>", chapter.before + chapter.after)]
    if chapter.figure:
        texts += ElementTree.fromstring(drawing_bytes(chapter.figure, "svg")).itertext()
        texts += [pane.y.read(sum(pane.y.span) / 2.1) for pane in chapter.figure.panes]
    return texts


def data_cells(user):
    """Of the first rows. A note and a reason are sentences for people."""
    sheets = user.view.page.sheets
    cells = (pair for own in sheets for row in islice(own.rows(), 20) for pair in zip(own.header, row, strict=False))
    return {str(cell) for name, cell in cells if name not in ("note", "reason")}


def check_fields_read_back(user):
    before = user.store.settings
    for field in controls(user.view, TextField):
        if (text := field.text()) and not user.store.problems:
            field.setText(text + " " * text[-1].isdigit())
            field.setText(text)
            assert (user.store.settings, user.store.problems) == (before, {}), field.accessibleName()
    user.settle()


def check_columns_explain_themselves(user):
    model = user.view.table.model()
    for place, column in enumerate(model.table.columns):
        assert not column.title or model.headerData(place, Qt.Orientation.Horizontal, Qt.ItemDataRole.ToolTipRole), (
            f"The column “{column.title}” has no meaning"
        )


def the_case(user):
    yield "the case"


def every_option(user, done=frozenset()):
    """Each entry of each short list and each tick, and then those that it brings into view."""
    start = user.store.state
    own = [field for field in controls(user.view, QWidget) if isinstance(field, Choice | Flag) and field not in done]
    for field in own:
        entries = [None] if isinstance(field, Flag) else range(field.count() if field.count() < 12 else 0)
        for entry in entries:
            if entry is not None and entry == field.currentIndex():
                continue
            field.click() if entry is None else field.setCurrentIndex(entry)
            user.settle()
            yield (name := f"{field.accessibleName()}: {entry}")
            if not done:
                yield from (f"{name}, {further}" for further in every_option(user, frozenset(own)))
            user.store.restore(start)
            user.settle()


def every_refusal(user):
    start = user.store.state
    for field in controls(user.view, TextField):
        for text in ("-15e-1", "1e13"):
            field.setText(text)
            user.settle()
            yield f"{field.accessibleName()}: {text}"
            user.store.restore(start)
            user.settle()


def seen(launch, locale, kind, values, states):
    """For each state, the texts with numbers and the cells that its sheets start with."""
    found = {}
    with system_locale(locale):
        user = launch()
        pasted(user, LOTS) if kind == "lots" else user.new(kind)
        user.set(alpha=0.025, **values)
        for state in states(user):
            texts = (UNCHANGING.sub("", unescape(text or "")) for text in window_texts(user) + printed_texts(user))
            found[state] = [text for text in texts if NUMBER.search(text)], data_cells(user)
            check_columns_explain_themselves(user)
            check_fields_read_back(user)
        user.window.hide()
    return found


def wrongly_written(english, foreign, marks):
    expected = Counter(number.translate(marks) for text in english for number in NUMBER.findall(text))
    surplus = Counter(number for text in foreign for number in NUMBER.findall(text)) - expected
    return {text for text in foreign if surplus.keys() & set(NUMBER.findall(text))}


@pytest.mark.parametrize(
    ("kind", "values", "states"),
    [
        *((kind, CASES.get(kind, {}), the_case) for kind in KINDS),
        *((kind, values, the_case) for kind, values in FURTHER_CASES),
        *(
            pytest.param(kind, CASES.get(kind, {}), states, marks=pytest.mark.slow)
            for kind in KINDS
            for states in (every_option, every_refusal)
        ),
    ],
)
def test_every_number_has_the_systems_marks_and_data_do_not_change(launch, kind, values, states):
    english = seen(launch, "en_GB", kind, values, states)
    assert any(len(texts) > 3 for texts, _ in english.values()) or states is not the_case
    wrong, changed = set(), set()
    for locale, marks in MARKS.items():
        for state, (texts, data) in seen(launch, locale, kind, values, states).items():
            wrong |= wrongly_written(english[state][0], texts, marks)
            changed |= data - english[state][1]
    assert not wrong | changed, "\n".join([*sorted(wrong), *(f"In the data: {cell}" for cell in sorted(changed))])


def test_the_import_view_counts_in_the_systems_format(user):
    rows = "".join(f"L{place}\t{place % 3 if place else 'many'}\t1250\n" for place in range(1500))
    with system_locale("fr_FR"):
        texts = window_texts(offered(user, "Lot\tDefective\tInspected\n" + rows))
    assert "1\u202f499" in " ".join(filter(None, texts))
    assert [text for text in texts if re.search(r"\d[.,]\d{3}\b", UNCHANGING.sub("", text or ""))] == []


@needs_poppler
def test_a_german_record_leaves_the_users_words_and_the_citations_alone(user, tmp_path):
    with system_locale("de_DE"):
        user.type("Sample size n", "33.450").type("Failures x", "1.106").type("Confidence", "97,5")
        text = " ".join(report(user, tmp_path, lambda dialog: dialog.part.setText("H-1.5, 12,000")))
        for words in ("1.106 ", "33.450", "3,31%", "Alpha 0,025", "Part H-1.5, 12,000", "Biometrika 26, 404–413"):
            assert words in text
        assert "Do you mean 12000?" in user.type("Sample size n", "12,000").headline


@pytest.mark.parametrize(
    ("locale", "marks"),
    [
        ("en_US", NumberFormat()),
        ("C", NumberFormat()),
        ("de_AT", NumberFormat(",", "\u00a0")),
        ("en_IN", NumberFormat(in_lakhs=True)),
        ("ar_EG", NumberFormat(".", "\u00a0")),
    ],
)
def test_the_format_is_the_systems(locale, marks):
    assert number_format_of(QLocale(locale)) == marks
