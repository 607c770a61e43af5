"""Getting lots into the window, and reading them off it."""

from PySide6.QtWidgets import QApplication


def counts(user):
    return [(int(row["Defective"]), int(row["Inspected"])) for row in user.rows]


def opened(user, path):
    return user.answering(path).menu("Open study or lots…")


def pasted(user, text):
    QApplication.clipboard().setText(text)
    return user.menu("Paste lots")
