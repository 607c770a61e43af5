"""Getting lots into the window, and reading them off it."""

from PySide6.QtWidgets import QApplication


def counts(user):
    return [(int(row["Defective"]), int(row["Inspected"])) for row in user.rows]


def opened(user, path):
    return user.answering(path).menu("Open study or lots…")


def pasted(user, text):
    QApplication.clipboard().setText(text)
    return user.menu("Paste lots")


def is_importing(user):
    return user.view.import_view.isVisible()


def used(user):
    """Accept the reading that the import view shows."""
    assert user.control("Use these lots").isEnabled(), user.remarks
    return user.click("Use these lots")


def role(user, column, name):
    return user.pick(f"Role of column {column}", name)
