"""Bytes to text."""

import codecs
import re
import unicodedata
from collections.abc import Iterator

from binomscope._errors import InputError
from binomscope._reading.language.meaning import meaning
from binomscope._work import chunks

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
CODE_PAGES = {
    "utf-8": "UTF-8",
    "utf-16-le": "UTF-16, little-endian",
    "utf-16-be": "UTF-16, big-endian",
    "cp1252": "Western (Windows-1252)",
    "iso8859-15": "Western (ISO 8859-15)",
    "mac_roman": "Western (Macintosh)",
    "cp850": "Western (DOS 850)",
    "cp437": "Western (DOS 437)",
    "cp1250": "Central European (Windows-1250)",
    "iso8859-2": "Central European (ISO 8859-2)",
    "cp852": "Central European (DOS 852)",
    "cp1257": "Baltic (Windows-1257)",
    "cp1251": "Cyrillic (Windows-1251)",
    "koi8-r": "Cyrillic (KOI8-R)",
    "cp866": "Cyrillic (DOS 866)",
    "cp1253": "Greek (Windows-1253)",
    "cp1254": "Turkish (Windows-1254)",
    "cp1255": "Hebrew (Windows-1255)",
    "cp1256": "Arabic (Windows-1256)",
    "cp874": "Thai (Windows-874)",
    "cp1258": "Vietnamese (Windows-1258)",
    "cp932": "Japanese (Shift JIS)",
    "euc_jp": "Japanese (EUC-JP)",
    "gbk": "Chinese (GBK)",
    "gb18030": "Chinese (GB 18030)",
    "cp950": "Chinese (Big5)",
    "cp949": "Korean (Windows-949)",
}
# In order of preference where two read equally well.
_GUESSES = ("utf-8", "cp1252", "mac_roman", "cp850", "cp1250", "cp1251", "cp932", "gbk", "cp949")
_BLOCK = 2**18
_BEYOND_ASCII = re.compile(b"[\x80-\xff]")
# Byte-order marks, zero-width spaces and the colour codes of a terminal.
_INVISIBLE = re.compile("[\ufeff\u200b]|\x1b\\[[0-9;]*m")
_CONTROLS = re.compile("[\x00-\x08\x0e-\x19\x1b-\x1f]")
_ODD_SEQUENCES = re.compile(
    "[À-ɏ]{3}"  # another alphabet read as accented letters
    "|[a-z][À-ÖØ-ÞŒŠŽŸ]|[A-Za-z][À-ÖØ-ÞŒŠŽŸ][a-z]|[Ÿƒ]"  # a capital inside a word
    "|[A-Za-z][\u0400-\uffff](?<![\u2010-\u2026€™])|[\u0400-\u04ff][A-Za-z]|[\uff61-\uff9f]"  # alphabets mixed
    "|[а-џ][Ѐ-Я]|[ѕјґЅҐ]"  # Chinese, Japanese or Korean read as Cyrillic
)


def decode(data: bytes, encoding: str | None) -> tuple[list[str], str | None]:
    """The text in pieces, with \\n for each line's end, and the code page if that had to be guessed."""
    guessed, known = None, encoding or _marked_encoding(data)
    try:
        pieces = list(_pieces(data, known or "utf-8", "strict"))
    except LookupError:
        raise InputError(f"There is no text encoding called {encoding!r}.") from None
    except ValueError:
        if known and known not in _GUESSES:
            raise InputError(f"The file is not valid {known} text. It may be damaged or cut short.") from None
        guessed = known or _likeliest(data)
        pieces = list(_pieces(data, guessed, "replace"))
    start = _INVISIBLE.sub("", pieces[0][:10_000])
    if len(_CONTROLS.findall(start)) > len(start) // 50:
        raise InputError("This is not a text file or a workbook. Save the table as CSV or xlsx.")
    for part in chunks(len(pieces), 1):
        text = _INVISIBLE.sub("", pieces[part.start]).replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
        # A stray control character stays visible, so that a damaged number is not read as a good one.
        pieces[part.start] = unicodedata.normalize("NFC", _CONTROLS.sub("\ufffd", text))
    return pieces, guessed


def _pieces(data: bytes, encoding: str, errors: str) -> Iterator[str]:
    """Cut after a line where there is one. One call on the whole text would hold up every other thread."""
    b"    ".decode(encoding, "ignore")  # Refuses codecs that are not for text, such as zlib.
    name = codecs.lookup(encoding).name
    if name in ("utf-16", "utf-32") and not data.startswith(tuple(mark for mark, _ in _MARKS)):
        name += "-le"
    decoder, carried = codecs.getincrementaldecoder(name)(errors), ""
    for part in chunks(len(data), _BLOCK):
        text = carried + decoder.decode(data[part], part.stop == len(data))
        cut = text.rfind("\n") + 1 or text.rfind("\r", 0, -2) + 1 or len(text) - 2
        if part.stop < len(data):
            yield text[:cut]
            text = text[cut:]
        carried = text
    yield carried.rstrip("\x00\x1a")


def _likeliest(data: bytes) -> str:
    found = (_BEYOND_ASCII.search(data, part.start, part.stop) for part in chunks(len(data), _BLOCK))
    start = max(next((first.start() for first in found if first), 0) - 2, 0)
    return min(_GUESSES, key=lambda page: _oddity(data[start : start + 20_000], page))


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Digits and separators in UTF-16 have a zero in every other byte.
    even, odd = data[0:2000:2], data[1:2000:2]
    for zeros, other, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if 2 * zeros.count(0) > len(zeros) > 10 * other.count(0):
            return encoding
    return None


def _oddity(data: bytes, page: str) -> int:
    """How unlike words the first bytes beyond ASCII look in this code page."""
    text = data.decode(page, "replace")
    strays = sum(not (c.isalpha() or c in "°µ–—’“”€§±×\xa0") for c in text if c > "\x7f")
    # Letters of several bytes hardly ever decode as UTF-8 by chance.
    confirmed = sum(c > "\x7f" and c != "\ufffd" for c in text) if page == "utf-8" else 0
    words = {word for word in re.findall(r"\w+", text[:500]) if not word.isascii()}
    confirmed += sum("unknown" not in meaning(word).classes and bool(meaning(word).classes) for word in words)
    return strays + 5 * text.count("\ufffd") + len(_ODD_SEQUENCES.findall(text)) - 2 * confirmed
