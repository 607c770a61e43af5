"""The one error that bad input raises."""


class InputError(ValueError):
    """Input that cannot be used. The text names the cause and can be shown to a user as it is."""


class Question(InputError):
    """The file can be read in more than one way. The window asks; scripts are told the options.

    All of `options` together settle it, or with `either` any one of them.
    """

    def __init__(self, question: str, *options: str, either: bool = False) -> None:
        super().__init__(f"{question} Settle it with {spelled(*options, either=either)}.")
        self.question, self.options, self.either = question, options, either


def spelled(*options: str, either: bool = False) -> str:
    """Options as a script would write them."""
    joint = " or " if either else " and "
    flags = joint.join(f"--{name.replace('_', '-')}" for name in options)
    return f"{flags} (in Python, {joint.join(f'{name}=' for name in options)})"
