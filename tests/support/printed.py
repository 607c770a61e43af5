"""Reading the PDFs that the program writes."""

import shutil
import subprocess

import pytest

needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="reading a PDF takes poppler's pdftotext")


def finished(steps):
    try:
        while True:
            next(steps)
    except StopIteration as end:
        return end.value


def pages(pdf):
    """The lines of each page, without its footer."""
    text = subprocess.check_output(["pdftotext", "-enc", "UTF-8", "-layout", "-", "-"], input=pdf).decode()
    return [
        [" ".join(line.split()) for line in page.splitlines() if line.strip()][:-1] for page in text.split("\f")[:-1]
    ]


def text_of(pdf):
    return " ".join(line for page in pages(pdf) for line in page)


def report(user, folder, fill_in=lambda dialog: None, command="PDF report…"):
    """Make a report from the menu, and give the text of each of its pages."""
    path = folder / "report.pdf"
    path.unlink(missing_ok=True)
    assert not user.answering(fill_in, path).menu(command).complaint
    return [" ".join(page) for page in pages(path.read_bytes())]
