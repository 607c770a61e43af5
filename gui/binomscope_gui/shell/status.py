"""The status bar: what is being worked on, how long it will take, and Cancel."""

import time
from collections.abc import Callable

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QLabel, QProgressBar, QStatusBar

from binomscope_gui.widgets.fields import button
from binomscope_gui.work.file_work import FileWork
from binomscope_gui.work.runner import Job

# Shorter work would only make the bar flash.
_SHOWN_AFTER = 0.25


class StatusBar(QStatusBar):
    def __init__(self, current_job: Callable[[], Job], file_work: FileWork, cancel: Callable[[], None]) -> None:
        super().__init__()
        self._current_job, self._file_work = current_job, file_work
        self.activity, self.bar = QLabel(), QProgressBar()
        self.bar.setAccessibleName("Progress")
        self.bar.setFixedWidth(160)
        self.bar.setTextVisible(False)
        self.cancel = button("Cancel", "Stop the work in progress (Esc).", cancel)
        self.setMinimumHeight(self.cancel.sizeHint().height() + 6)
        for widget in (self.activity, self.bar, self.cancel):
            self.addPermanentWidget(widget)
            widget.hide()
        self._idle_at = time.monotonic()
        self._timer = QTimer(self, interval=100)
        self._timer.timeout.connect(self._update)
        self._timer.start()

    def _update(self) -> None:
        job, file_work = self._current_job(), self._file_work.activity
        if not (job.busy or file_work):
            self._idle_at = time.monotonic()
        is_long = time.monotonic() - self._idle_at > _SHOWN_AFTER
        for widget in (self.activity, self.bar, self.cancel):
            widget.setVisible(is_long)
        if is_long:
            done, seconds = (0.0, None) if file_work else job.progress()
            self.activity.setText(
                file_work or "Computing…" + ("" if seconds is None else f" about {_duration(seconds)} left")
            )
            self.bar.setRange(0, 100 if done > 0 else 0)
            self.bar.setValue(round(100 * done))


def _duration(seconds: float) -> str:
    return f"{max(round(seconds), 1)} s" if seconds < 90 else f"{round(seconds / 60)} min"
