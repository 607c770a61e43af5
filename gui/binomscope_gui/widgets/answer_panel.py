"""The panel above the plots, the same for every kind of analysis."""

from collections.abc import Callable, Sequence
from functools import lru_cache, partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QHBoxLayout, QLabel, QPushButton, QSizePolicy, QVBoxLayout, QWidget

from binomscope_gui.content.answer import Answer, Offer, Remark
from binomscope_gui.widgets.fields import button, introduce
from binomscope_gui.widgets.gauge import GaugeView
from binomscope_gui.widgets.labels import PlainLabel
from binomscope_gui.widgets.tips import tip_html

_EMPTY = Remark("")


@lru_cache(maxsize=64)
def _terms_tip(text: str) -> str:
    return tip_html("", text)


def _say(label: PlainLabel, text: str, tone: str = "plain") -> None:
    label.tell(text, tone)
    label.setToolTip(_terms_tip(text))


class _Line(QWidget):
    """A remark, with a button for each offer."""

    def __init__(self, accept: Callable[[Offer], None]) -> None:
        super().__init__()
        self._accept, self.label = accept, PlainLabel()
        self._offers: list[Offer] = []
        self.buttons: list[QPushButton] = []
        self.row = QHBoxLayout(self)
        self.row.setContentsMargins(0, 0, 0, 0)
        self.row.addWidget(self.label, 1)

    def show_remark(self, remark: Remark, more: Sequence[Offer] = ()) -> None:
        _say(self.label, remark.text, remark.tone)
        self._offers = [*filter(None, [remark.offer]), *more]
        for place in range(len(self.buttons), len(self._offers)):
            self.buttons.append(button("", "", partial(self._take, place)))
            self.row.insertWidget(1 + place, self.buttons[-1])
        for place, own in enumerate(self.buttons):
            if offers := self._offers[place : place + 1]:
                own.setText(offers[0].label.replace("&", "&&"))
                introduce(own, offers[0].label, offers[0].tip)
            own.setVisible(bool(offers))

    def _take(self, place: int) -> None:
        self._accept(self._offers[place])


class _Lines(QWidget):
    def __init__(self, accept: Callable[[Offer], None]) -> None:
        super().__init__()
        self._accept, self._column = accept, QVBoxLayout(self)
        self.lines: list[_Line] = []
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(2)

    def show_remarks(self, remarks: Sequence[Remark]) -> None:
        while len(self.lines) < len(remarks):
            self.lines.append(_Line(self._accept))
            self._column.addWidget(self.lines[-1])
        for place, line in enumerate(self.lines):
            line.show_remark(remarks[place] if place < len(remarks) else _EMPTY)
            line.setVisible(place < len(remarks))
        self.setVisible(bool(remarks))


class AnswerPanel(QWidget):
    """Its four rows keep their room while they are empty, so that the plots below do not jump."""

    copy_requested = Signal()
    report_requested = Signal()
    buttons_changed = Signal()

    def __init__(self, accept: Callable[[Offer], None]) -> None:
        super().__init__()
        self.answer, self._known_buttons = Answer(""), 0
        self.conclusion, self.about, self.sentence = PlainLabel(wraps=False), PlainLabel(), PlainLabel()
        self.example = QLabel("Example numbers: type your own", margin=3)
        self.gauge, self._first, self._second = GaugeView(), _Line(accept), _Line(accept)
        self._more_cautions, self._details = _Lines(accept), _Lines(accept)
        self.copy = button("Copy", "Copy the answer as text, the conclusion first.", self.copy_requested.emit)
        self.report = button("Report…", "Make a PDF report of this analysis (Ctrl+P).", self.report_requested.emit)
        self.unfold = button("Details", "Show or hide the rest of what there is to say.", self._show_lines)
        self.unfold.setCheckable(True)
        self._lay_out()

    def _lay_out(self) -> None:
        font = self.conclusion.font()
        font.setPointSizeF(font.pointSizeF() * 1.7)
        font.setBold(True)
        self.conclusion.setFont(font)
        self.conclusion.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Preferred)
        self.conclusion.setMinimumWidth(1)
        self.example.setBackgroundRole(QPalette.ColorRole.Highlight)
        self.example.setForegroundRole(QPalette.ColorRole.HighlightedText)
        self.example.setAutoFillBackground(True)
        self.sentence.setMinimumHeight(self.gauge.height())
        self._second.row.addWidget(self.unfold)
        for line in (self._first, self._second):
            line.setMinimumHeight(max(self.unfold.sizeHint().height(), 2 * self.fontMetrics().height()))
        head, numbers, column = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        head.setSpacing(8)
        head.addWidget(self.conclusion)
        head.addWidget(self.about, 1)
        head.addWidget(self.example, 0, Qt.AlignmentFlag.AlignVCenter)
        head.addWidget(self.copy)
        head.addWidget(self.report)
        numbers.addWidget(self.sentence, 1)
        numbers.addWidget(self.gauge, 0, Qt.AlignmentFlag.AlignTop)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addLayout(head)
        column.addLayout(numbers)
        for part in (self._first, self._more_cautions, self._second, self._details):
            column.addWidget(part)

    @property
    def buttons(self) -> list[QPushButton]:
        """In the order in which they are read."""
        above = [own for line in (self._first, *self._more_cautions.lines, self._second) for own in line.buttons]
        below = [own for line in self._details.lines for own in line.buttons]
        return [self.copy, self.report, *above, self.unfold, *below]

    def show_answer(self, answer: Answer, *, is_result: bool) -> None:
        self.answer = answer
        _say(self.conclusion, answer.conclusion, answer.tone)
        self.example.setVisible(answer.is_example)
        _say(self.about, answer.about)
        _say(self.sentence, answer.sentence, "plain" if answer.conclusion else answer.tone)
        self.gauge.show_gauge(answer.gauge, answer.tone)
        for own in (self.copy, self.report):
            own.setEnabled(is_result and bool(answer.conclusion))
        self._show_lines()

    def _show_lines(self) -> None:
        answer = self.answer
        next_step, trust = answer.next_step or _EMPTY, answer.trust or _EMPTY
        folded = list(answer.details)
        if not answer.cautions:
            self._first.show_remark(next_step, answer.offers)
            self._second.show_remark(trust)
            more = []
        else:
            # A caution comes straight after the numbers, and what is least needed makes room for it.
            first, *more = [*answer.cautions, *filter(None, [answer.next_step])]
            last = more.pop() if more else trust
            folded = folded if last is trust else [trust, *folded]
            self._first.show_remark(first)
            self._second.show_remark(last, answer.offers)
        self._more_cautions.show_remarks(more)
        folded = [remark for remark in folded if remark.text]
        self.unfold.setEnabled(bool(folded))
        self._details.show_remarks(folded if self.unfold.isChecked() else ())
        if len(self.buttons) != self._known_buttons:
            self._known_buttons = len(self.buttons)
            self.buttons_changed.emit()
