"""The pieces of HTML that printed documents are made of. Whatever takes text escapes it."""

from collections.abc import Iterable, Sequence
from html import escape

from binomscope_gui.plots.theme import LIGHT

STYLE = f"""
h1 {{ font-size: 19px; margin-bottom: 2px; }}
h2 {{ font-size: 13px; margin-top: 12px; margin-bottom: 3px; color: {LIGHT.series[0]}; }}
table {{ margin-bottom: 8px; }}
td.text, th.text {{ padding-left: 9px; }}
p {{ margin-top: 2px; margin-bottom: 2px; }}
th {{ background-color: {LIGHT.grid}; }}
"""
LEFT, RIGHT = "align='left' class='text'", "align='right'"
Entries = Sequence[tuple[str, str]]


def paragraph(text: str, tone: str = "plain", style: str = "") -> str:
    return f"<p style='color: {LIGHT.tone(tone)}; {style}'>{escape(text)}</p>" if text else ""


def heading(title: str, below: str) -> str:
    return f"<h1>{escape(title)}</h1>{paragraph(below, 'faint')}"


def conclusion(text: str, tone: str, size: int = 17) -> str:
    return paragraph(text, tone, f"font-size: {size}px; font-weight: 700; margin-top: {size - 10}px")


def section(title: str, body: str) -> str:
    return f"<h2>{escape(title)}</h2>{body}" if body else ""


def grid(rows: Iterable[str], style: str = "") -> str:
    body = "".join(f"<tr>{row}</tr>" for row in rows)
    return f"<table width='100%' cellspacing='0' cellpadding='2' style='{style}'>{body}</table>" if body else ""


def pairs(entries: Entries, across: int = 1, style: str = "") -> str:
    """Names in bold, each with its text, and so many side by side."""
    padded = [*entries, *[("", "")] * (-len(entries) % across)]
    cells = [
        f"<td width='26%'><b>{escape(name)}</b></td><td width='{100 // across - 26}%'>{escape(text)}</td>"
        for name, text in padded
    ]
    return grid(("".join(cells[start : start + across]) for start in range(0, len(cells), across)), style)


def listing(head: str, rows: Iterable[str], size: int = 10) -> str:
    """A table whose `head` is repeated on each page."""
    body = "".join(f"<tr{f' bgcolor={LIGHT.window!r}' if at % 2 else ''}>{row}</tr>" for at, row in enumerate(rows))
    return (
        f"<table width='100%' cellspacing='0' cellpadding='3' style='font-size: {size}px'>"
        f"<thead><tr>{head}</tr></thead>{body}</table>"
    )


def signatures(*roles: str) -> str:
    """One paragraph, so that a page never breaks among them."""
    lines = (f"{escape(role)} {'_' * 36} &nbsp; Date {'_' * 16}" for role in roles)
    return f"<p align='right' style='margin-top: 28px'>{'<br><br><br>'.join(lines)}</p>"
