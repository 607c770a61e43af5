"""Getting lots into the window, and reading them off it."""

from PySide6.QtWidgets import QApplication


def counts(user):
    return [(int(row["Defective"]), int(row["Inspected"])) for row in user.rows]


def opened(user, path):
    return used(user.answering(path).menu("Open study or lots…"))


def offered(user, text):
    """Paste a table, and stop at the import view."""
    QApplication.clipboard().setText(text)
    return user.menu("Paste lots")


def pasted(user, text):
    return used(offered(user, text))


def is_importing(user):
    return user.store.settings.kind == "lots" and user.view.import_view.isVisible()


def used(user):
    """Accept the reading that the import view shows, if it shows one."""
    if not is_importing(user):
        return user
    assert user.control("Use these lots").isEnabled(), user.remarks
    return user.click("Use these lots")


def role(user, column, name):
    return user.pick(f"Role of column {column}", name)
