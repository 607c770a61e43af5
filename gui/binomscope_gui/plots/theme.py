"""Colours for light, dark and high contrast."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication


@dataclass(frozen=True)
class Look:
    paper: str
    window: str
    ink: str
    faint: str
    grid: str
    pale: str
    selection: str
    tones: dict[str, str]
    series: tuple[str, ...]
    """After Okabe and Ito's and Tol's sets for colour-blind readers, adjusted to show on the paper."""

    def tone(self, name: str) -> str:
        return self.tones.get(name, self.ink)


LIGHT = Look(
    paper="#ffffff", window="#f2f3f5", ink="#1d2127", faint="#5b636e", grid="#e6e8ec", pale="#c3c8d0",
    selection="#cfe3f7",
    tones={"good": "#0a6b4d", "warning": "#8f5200", "bad": "#b3261e", "faint": "#5b636e", "caption": "#0b5394"},
    series=("#0072b2", "#009e73", "#d55e00", "#b8609a", "#c99400",
            "#332288", "#3aa5dc", "#882255", "#6b6b6b", "#7a7a1f", "#1d2127"),
)  # fmt: skip
DARK = Look(
    paper="#1b1e23", window="#272b32", ink="#e6e8ec", faint="#a3abb6", grid="#31363e", pale="#505762",
    selection="#2d4f73",
    tones={"good": "#5fd3a8", "warning": "#f2b65c", "bad": "#ff8a80", "faint": "#a3abb6", "caption": "#9cc9f5"},
    series=("#56a8f0", "#2fcb9c", "#ff8a47", "#e39ac6", "#ecc94b",
            "#a495f7", "#9adcf7", "#e0608f", "#b5b5b5", "#b9b94f", "#e6e8ec"),
)  # fmt: skip


def current_look() -> Look:
    palette = QGuiApplication.palette()
    paper, ink = palette.base().color(), palette.text().color()
    look = DARK if paper.lightness() < 128 else LIGHT
    if (paper.name(), ink.name()) == (look.paper, look.ink):
        return look
    # The system's colours for high contrast. No text is faint, and ink stays legible on a selected row.
    return replace(
        look,
        paper=paper.name(),
        window=palette.window().color().name(),
        ink=ink.name(),
        faint=ink.name(),
        grid=_mixed(paper, ink, 0.25),
        pale=_mixed(paper, ink, 0.5),
        selection=_mixed(paper, palette.highlight().color(), 0.3),
        tones={**look.tones, "faint": ink.name()},
    )


def _mixed(ground: QColor, colour: QColor, share: float) -> str:
    parts = ((ground.red(), colour.red()), (ground.green(), colour.green()), (ground.blue(), colour.blue()))
    return QColor(*(round(old + share * (new - old)) for old, new in parts)).name()


def _wants_high_contrast() -> bool:
    # PySide drops the inner object along with the outer one's wrapper, so that needs a name.
    hints = QGuiApplication.styleHints()
    return hints.accessibility().contrastPreference() == Qt.ContrastPreference.HighContrast


def on_system_change(slot: Callable[[], None]) -> None:
    hints = QGuiApplication.styleHints()
    hints.colorSchemeChanged.connect(slot)
    hints.accessibility().contrastPreferenceChanged.connect(slot)


def apply_theme(theme: str) -> None:
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    if theme == "system" and _wants_high_contrast():
        # A palette with no colour set gives the system's back.
        application.setStyleSheet("")
        application.setPalette(QPalette())
        return
    system_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    look = DARK if theme == "dark" or (theme == "system" and system_is_dark) else LIGHT
    role = QPalette.ColorRole
    palette = QPalette(QColor(look.window), QColor(look.window))
    texts = (role.Text, role.WindowText, role.ButtonText, role.HighlightedText, role.ToolTipText)
    for roles, colour in (
        ((role.Base, role.ToolTipBase), look.paper),
        (texts, look.ink),
        ((role.PlaceholderText,), look.faint),
        ((role.Highlight,), look.selection),
        ((role.Link, role.Accent), look.series[0]),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in texts:
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor("#858b94"))
    application.setPalette(palette)
    # Fusion outlines an empty tick box in a shade that vanishes on a dark ground.
    outline = f"QTreeView::indicator:unchecked, QCheckBox::indicator:unchecked {{ border: 1px solid {look.faint}; }}"
    application.setStyleSheet(outline if look is DARK else "")
