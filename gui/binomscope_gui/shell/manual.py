"""The pages of Help, and the search through all of them."""

import re
from dataclasses import dataclass

from binomscope._wording import GLOSSARY
from binomscope_resources import docs_folder

GLOSSARY_PAGE = "glossary"
# Any other page of the docs follows these.
_FIRST = (
    "guide.md", GLOSSARY_PAGE, "reference.md", "differences.md", "choosing.md", "two-samples.md", "lots.md",
    "control-chart.md", "acceptance.md", "tables.md",
)  # fmt: skip
_FOR_DEVELOPERS = ("architecture.md", "benchmarks.md")
_HEADING = re.compile(r"^#+ (.+)$", re.MULTILINE)
_CODE = re.compile(r"^ *```.*?```", re.MULTILINE | re.DOTALL)
_LINK_TARGET = re.compile(r"(?<=])\([^)]*\)")


@dataclass(frozen=True)
class Passage:
    """A heading and the text up to the next one."""

    page: str
    page_title: str
    number: int
    """Among its page's headings."""
    heading: str
    text: str

    @property
    def title(self) -> str:
        return f"{self.heading} ({self.page_title})" if self.number else self.heading

    @property
    def anchor(self) -> str:
        """What a link to it has after the #."""
        return re.sub(r"[^\w -]", "", self.heading.lower()).replace(" ", "-")


def pages() -> dict[str, str]:
    """Markdown, by name."""
    texts = {path.name: path.read_text("utf-8") for path in sorted(docs_folder().glob("*.md"))}
    texts[GLOSSARY_PAGE] = "# Glossary\n" + "".join(
        f"\n#### {own.name}\n\n{own.meaning}\n" for own in GLOSSARY.values()
    )
    return {name: texts[name] for name in (*_FIRST, *texts) if name in texts and name not in _FOR_DEVELOPERS}


def passages(page: str, markdown: str) -> list[Passage]:
    # A comment in a script is no heading.
    markdown = _CODE.sub(lambda code: code[0].replace("#", ""), markdown)
    _, *parts = _HEADING.split(_LINK_TARGET.sub("", markdown))
    return [
        Passage(page, parts[0], number, heading.replace("`", ""), text)
        for number, (heading, text) in enumerate(zip(parts[::2], parts[1::2], strict=True))
    ]


def word_patterns(query: str) -> list[re.Pattern[str]]:
    """Each finds the words that start with one of the query's. A plural also finds its singular."""
    stems = (re.sub(r"(?<=\w{3})s$", "", word) for word in re.split(r"[\s–-]+", query) if word)
    return [re.compile(rf"(?<!\w){re.escape(stem)}\w*", re.IGNORECASE) for stem in stems]


def found(query: str, among: list[Passage]) -> list[Passage]:
    """Those that have every word: first where a heading has them, then in the order of the pages."""
    words = word_patterns(query)
    hits = [own for own in among if words and all(word.search(f"{own.heading} {own.text}") for word in words)]
    return sorted(hits, key=lambda own: -sum(bool(word.search(own.heading)) for word in words))
