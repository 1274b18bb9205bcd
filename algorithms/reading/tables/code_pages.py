"""Decodes a text file, whichever code page it was saved in."""

import codecs
import re
import unicodedata
from contextlib import suppress

from ....core import Progress
from ....support.translation import tr

WESTERN, ARABIC = "Windows-1252", "Windows-1256"
# The code pages that Windows saves CSV files in, each with chardet's names for it or a subset.
# chardet's other guesses, such as MacCyrillic and Johab, are far more often wrong than right.
CODE_PAGES = {
    "Windows-1251": ("cp1251",),
    "Windows-1253": ("cp1253", "iso8859-7"),
    "Windows-1255": ("cp1255", "iso8859-8"),
    ARABIC: ("cp1256",),
    "KOI8-R": ("koi8-r",),
    "CP874": ("cp874", "tis-620"),
    "CP932": ("cp932", "shift_jis"),
    "GBK": ("gbk", "gb2312", "gb18030"),
    "CP949": ("cp949", "euc_kr"),
    "CP950": ("cp950", "big5"),
}
BYTE_ORDER_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)
# The second byte of an East Asian character may be any of these, and is never a digit or a comma.
WORD = re.compile(rb"[\x40-\xff]{2,}")
INVALID_BYTE = re.compile("[\udc80-\udcff]")
SAMPLE_BYTES = 4000
# The commonest letters of Arabic and Persian, which make up three quarters of a text.
ARABIC_LETTERS = "اليمونربتةدس"
# Alef is a sixth of all letters. Other alphabets have a rare letter at its byte.
ALEF = "ا"
# Arabic letters lie in both these ranges. In Cyrillic, that would be a change of case in a word.
MIXED_CASE = re.compile(rb"[\xc0-\xdf][\xe0-\xff]")


def decode(data: bytes, chosen: str, name: str, log: Progress) -> str:
    """Return the file's text. `chosen` is the encoding that the user set on the layer, if any."""
    if wide := _wide_encoding(data):
        return data.decode(wide, errors="replace")
    if chosen and not data.startswith(codecs.BOM_UTF8):
        # Qt knows a few names that Python does not.
        with suppress(LookupError):
            return data.decode(chosen, errors="replace")
    text = data.decode("utf-8-sig", errors="surrogateescape")
    if not (invalid := INVALID_BYTE.findall(text)):
        return text
    valid = len(text) - len(text.encode("ascii", errors="ignore")) - len(invalid)
    if data.startswith(codecs.BOM_UTF8) or valid > len(invalid) or valid == len(invalid) == 1:
        message = tr(
            "“{layer}” is read as UTF-8, but line {line} has a byte that is not ({count} in all). "
            "Check the names there."
        )
        line = text.count("\n", 0, text.index(invalid[0])) + 1
        log.warn(message.format(layer=name, line=line, count=len(invalid)))
        return INVALID_BYTE.sub(lambda found: _as_western(found[0]), text)
    message = tr(
        "“{layer}” is not UTF-8, and is read as {encoding}. If names look wrong, save it as "
        "UTF-8, or open it in QGIS and set the layer's encoding."
    )
    try:
        encoding = _detect(data)
    except ImportError:
        encoding = WESTERN
        message += " " + tr("To have it detected, run ViewSite ▸ Install dependencies.")
    log.warn(message.format(layer=name, encoding=encoding))
    return data.decode(encoding, errors="replace")


def _as_western(byte: str) -> str:
    return byte.encode(errors="surrogateescape").decode(WESTERN, errors="replace")


def _wide_encoding(data: bytes) -> str | None:
    for marks, encoding in BYTE_ORDER_MARKS:
        if data.startswith(marks):
            return encoding
    # With no mark, UTF-16 shows by the zero beside each digit and Latin letter.
    start = data[:200]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if abs(even - odd) > len(start) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _is_arabic(words: bytes) -> bool:
    """Return whether the letters are as frequent as in Arabic, which chardet 5 does not know."""
    text = bytes(byte for byte in words if byte > 127).decode(ARABIC)
    own = sum(unicodedata.bidirectional(each) in ("AL", "NSM") for each in text)
    common = sum(map(text.count, ARABIC_LETTERS))
    is_likely = ALEF in text and own > 0.95 * len(text) and common >= 0.55 * len(text)
    return is_likely and bool(MIXED_CASE.search(words))


def _detect(data: bytes) -> str:
    words = [word for word in WORD.findall(data) if not word.isascii()][:SAMPLE_BYTES]
    letters = b"".join(words)
    # Accents are a minority in their words. On so little evidence chardet may see Korean.
    if 2 * sum(byte > 127 for byte in letters) < len(letters) or not words:
        return WESTERN
    if _is_arabic(b" ".join(words)):
        return ARABIC
    import chardet

    # Only words are sampled, since numbers would drown them. They are repeated, since chardet makes
    # no guess for a short text.
    sample = b" ".join(words) + b" "
    sample = (sample * (SAMPLE_BYTES // len(sample) + 1))[:SAMPLE_BYTES]
    try:
        guesses = chardet.detect_all(sample, ignore_threshold=True)
    except TypeError:  # chardet 4 has no such option
        guesses = chardet.detect_all(sample)
    for guess in guesses:
        with suppress(LookupError, UnicodeDecodeError):
            codec = codecs.lookup(guess["encoding"] or "ascii").name
            for page in (page for page, known in CODE_PAGES.items() if codec in known):
                data.decode(page)
                return page
    return WESTERN
