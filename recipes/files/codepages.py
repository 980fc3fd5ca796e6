"""Which legacy encoding a file that is not Unicode was saved in.

Such a file carries no mark, so each candidate is read, and one is taken only if it spells ordinary text.
Statistical detectors alone do badly here: a recipe often has just one "é" and one "°" to go by.
"""

from __future__ import annotations

import re
import unicodedata

from recipes.errors import InputError, quoted

_LATIN = ("cp1252", "cp1250", "mac_roman", "cp850")
_OTHER_SCRIPTS = ("cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gb18030", "cp949", "cp950")
_SAMPLE_LINES = 200
_FEWEST_TELLING_BYTES = 24

_LETTER = r"[^\W\d_¹²³¼½¾ªºµ]"
_SIGN = r"[¡¢£¤¥¦§¨©ª«¬®¯±²³µ¶·¸¹º»¼½¾¿×÷ƒˆ˜‚„†‡‰‹›•€™ˇ˘˙˛˝]"
_UNLIKELY = re.compile(
    rf"{_LETTER}{_SIGN}+{_LETTER}"  # a sign inside a word
    r"|[a-z][À-ÖØ-ÞŠŽŒŸ]"  # a capital after a small letter
    r"|\d[¡¿øř]"  # another code page's degree sign
    r"|[a-z][¿¡‚¹]"
    r"|[ÂÃ][\xa0-\xbf]|â€"  # UTF-8, read byte by byte
    r"|[\x80-\x9f\u2500-\u25ff\ufffd]"
)
# Latin text never has its accents this close together; two-byte scripts may have ASCII as every other byte.
_FOREIGN_RUN = re.compile(r"[^\0-\x7f]{4}|(?:[^\0-\x7f][@-~]?){5}")


def code_page_of(data: bytes) -> str:
    """The encoding in which these bytes read as ordinary text; Windows Western wherever that does."""
    western = data.decode("cp1252", errors="replace")
    foreign = _FOREIGN_RUN.search(western)
    for encoding in () if foreign else _LATIN:
        if not _UNLIKELY.search(data.decode(encoding, errors="replace")):
            return encoding
    if other := _other_script(data):
        return other
    odd = foreign or _UNLIKELY.search(western)
    line = western.count("\n", 0, odd.start() if odd else 0)
    cause = f"its text encoding is unclear, so that it reads {quoted(western.split(chr(10))[line].strip())}"
    raise InputError(cause, "Save it as plain text in UTF-8.", place=f"line {line + 1}")


def _other_script(data: bytes) -> str | None:
    """The likeliest encoding of a script other than Latin, if it stands out and spells whole words."""
    from charset_normalizer import from_bytes

    foreign = [line for line in data.splitlines() if not line.isascii()][:_SAMPLE_LINES]
    if sum(byte > 0x7F for line in foreign for byte in line) < _FEWEST_TELLING_BYTES:
        return None
    readings = from_bytes(b"\n".join(foreign), cp_isolation=list(_OTHER_SCRIPTS))
    best = readings.best()
    if best is None or not (
        best.coherence or all(best.chaos < other.chaos for other in readings if other is not best)
    ):
        return None
    words = re.findall(rf"{_LETTER}+", str(best))
    mixed = sum(len({_is_latin(letter) for letter in word}) > 1 for word in words)
    return best.encoding if sum(not _is_latin(word[0]) for word in words) > 2 * mixed else None


def _is_latin(letter: str) -> bool:
    return unicodedata.name(letter, "").startswith("LATIN")
