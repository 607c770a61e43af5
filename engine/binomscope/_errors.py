"""The one error that bad input raises."""


class InputError(ValueError):
    """Input that cannot be used. The text names the cause and can be shown to a user as it is."""


class Question(InputError):
    """The file can be read in more than one way. The window asks; scripts are told the options.

    Any of `ways` answers it. A way is one option, or several that go together, as in "defective size".
    """

    def __init__(self, question: str, *ways: str) -> None:
        self.question, self.ways = question, tuple(dict.fromkeys(ways))
        self.options = tuple(dict.fromkeys(" ".join(ways).split()))
        super().__init__(f"{question} Settle it with {spelled(*self.ways)}.")


def spelled(*ways: str) -> str:
    """Options as a script would write them."""
    names = [way.split() for way in ways]
    flags = [" and ".join(f"--{name.replace('_', '-')}" for name in way) for way in names]
    arguments = dict.fromkeys(f"{name}=" for way in names for name in way)
    return f"{(', or ' if ' ' in ''.join(ways) else ' or ').join(flags)} (in Python, {', '.join(arguments)})"
