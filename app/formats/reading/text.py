"""From bytes to text, in whichever encoding people's programs have saved it."""

import codecs
import re

from earwitness.certificates.errors import InputError
from earwitness.formats.phrases import shown

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(
    rb"""(?i)\s*<\?xml[^>]{0,100}encoding\s*=\s*["']"""
    rb"((?:iso|windows|cp|latin|shift|euc|gb|big5|koi|mac|ibm|tis|ks)[\w.-]*)"
)
_CODE_PAGES = ("cp1250", "cp1251", "cp850", "mac-roman", "cp932", "gbk", "cp949")
# The bytes that are no UTF-8, as "surrogateescape" leaves them, to their letters in Windows-1252.
_WESTERN = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
_NOT_WESTERN = re.compile("[\udc80-\udcff][^\0-\x7f]{3}|[^\0-\x7f]{3}[\udc80-\udcff]|\udc83")
_FENCED = re.compile(r"(\s*)```[\w+-]*[ ]*(\n.*\n)```\s*", re.DOTALL)


def decode(data: bytes, name: str, encoding: str | None, notes: list[str]) -> str:
    """The text, with "\\n" for every line end. An encoding that had to be assumed gets a note.

    A byte-order mark counts first, then `encoding`, then an XML declaration.
    """
    if data.startswith(codecs.BOM_UTF8):
        data, encoding = data.removeprefix(codecs.BOM_UTF8), None
    elif not encoding and (declared := _DECLARED.match(data)):
        encoding = declared[1].decode()
    encoding = _wide(data) or encoding
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"{name}: {shown(encoding)} is not a known encoding") from None
    except UnicodeError as error:
        if encoding or not isinstance(error, UnicodeDecodeError):
            raise InputError(f"{name}: it is cut short, or is not {encoding}: {error}") from None
        text = "\0" if b"\0" in data else _legacy(data, error.start, name, notes)
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(f"{name}, line {line}: a zero byte; the file is damaged, or is not text")
    text = text.removeprefix("\ufeff").removesuffix("\x1a")  # DOS ends a file with Ctrl-Z
    fenced = _FENCED.fullmatch(text)  # as when copied from Markdown
    return fenced[1] + fenced[2] if fenced else text


def _wide(data: bytes) -> str | None:
    """UTF-16 or UTF-32, by the byte-order mark or else by the zero in every other byte."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2], data[1:400:2]
    for low, high, encoding in ((even, odd, "utf-16-le"), (odd, even, "utf-16-be")):
        if 2 * high.count(0) > len(high) and 8 * low.count(0) < len(low):
            return encoding
    return None


def _legacy(data: bytes, position: int, name: str, notes: list[str]) -> str:
    """Text in a Western or Cyrillic code page. Any other is too uncertain to assume."""
    before = re.split(rb"[\0-@]", data[max(position - 30, 0) : position])[-1]
    word = before + re.split(rb"[\0-@]", data[position : position + 30])[0]
    line = len(data[: position + 1].splitlines())
    where = f"{name}, line {line}: the text is not UTF-8"
    escaped = data.decode("utf-8", "surrogateescape")
    western = escaped.translate(_WESTERN)
    if not _NOT_WESTERN.search(escaped) and "\ufffd" not in western:
        encoding, text = "cp1252", western
    elif _is_cyrillic(text := data.decode("cp1251", "replace")):
        encoding = "cp1251"
    else:
        readings = ((page, word.decode(page, "replace")) for page in _CODE_PAGES)
        choices = (f"{page} gives {shown(read)}" for page, read in readings if "\ufffd" not in read)
        raise InputError(f"{where}; name its code page with --encoding ({', '.join(choices)})")
    notes.append(
        f"{where}, so it was read as {encoding}, which gives "
        f"{shown(word.decode(encoding, 'replace'))}; --encoding names another code page"
    )
    return text


def _is_cyrillic(text: str) -> bool:
    """Whether nearly all words are ones that Cyrillic could have: all its own, and well cased."""
    words = [word for word in re.findall(r"[^\0-@\[-`{-\x7f]+", text) if not word.isascii()]
    good = re.compile("[\u0400-\u042f\u0490]?[\u0430-\u045f\u0491]+|[\u0400-\u042f]{1,5}|\u2116")
    odd = sum(not good.fullmatch(word) for word in words)
    return "\ufffd" not in text and 10 * odd < len(words)
