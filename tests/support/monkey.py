"""Seeded random edits through the real controls."""

import random

from PySide6.QtWidgets import QCheckBox, QSpinBox

from binomscope._methods import BY_ID
from binomscope_gui.widgets.fields import Combo, TextField

TEXTS = ["0", "1", "2", "3", "7", "12", "20", "50", "95", "99.9", "150", "0.5", "0,05", "5%", "10 ppm", "1e-12"]
TEXTS += ["", "-1", "abc", "1e9", "1e400", "100", "99.9999999999", "0.001", "<b>", "1000", "1e-300", "#"]


class Editor:
    """Each edit is to the analysis in view."""

    def __init__(self, user, seed, texts=TEXTS):
        self.user, self.window, self.chance, self.texts = user, user.window, random.Random(seed), texts

    def any_of(self, kind, within=None):
        shown = [own for own in (within or self.user.view).findChildren(kind) if own.isVisible() and own.isEnabled()]
        return self.chance.choice(shown) if shown else None

    def mend(self, share):
        store = self.user.store
        for key in store.problems.keys() | store.state.entered.blank:
            if self.chance.random() < share:
                store.set({key: type(store.settings)()[key]})

    def type(self):
        # Bad text is mended more often than not, or no result would ever show.
        self.mend(0.8)
        if field := self.any_of(TextField):
            field.selectAll()
            field.setText(self.chance.choice(self.texts))

    def pick(self):
        if (combo := self.any_of(Combo)) and combo.count():
            combo.setCurrentIndex(index := self.chance.randrange(combo.count()))
            combo.activated.emit(index)

    def flag(self):
        if box := self.any_of(QCheckBox):
            box.click()

    def tick(self):
        if (ticked := getattr(self.user.store.settings, "methods", None)) is not None:
            self.user.store.set({"methods": sorted(set(ticked) ^ {self.chance.choice(list(BY_ID))})})

    def edit_lots(self):
        if box := self.any_of(QSpinBox):
            box.setValue(self.chance.randrange(60))
        model = self.user.view.table.model()
        if model.table.is_editable and self.user.view.table.isVisible():
            cell = model.index(self.chance.randrange(model.rowCount()), self.chance.choice(model.editable_columns))
            model.setData(cell, self.chance.choice(self.texts))

    def switch(self):
        bar = self.window.tabs.bar
        bar.setCurrentIndex(self.chance.randrange(bar.count()))
