"""Bytes to text, in whatever encoding the file was saved."""

import codecs
import re
from typing import NamedTuple

from deckrate.model.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CODE_PAGES = [*(f"cp125{n}" for n in range(9)), "cp874", "cp932", "cp936", "cp949", "cp950"]
# What Western European text does not hold: a sign in a word, or four characters in a row beyond ASCII.
_NOT_WESTERN = re.compile(
    r"[A-Za-zÀ-ÿ][£¥¹³¼¾¿±ƒ†‡ˆ‰¨¯¸][A-Za-zÀ-ÿ]|[£¥ƒ][A-Za-zÀ-ÿ]|[A-Za-z]¹|[^\x00-\x7f]{4}|\ufffd"
)
_BEYOND_ASCII = re.compile(rb"[^\r\n,;\t]{0,40}[\x80-\xff][^\r\n,;\t]*")
_SAMPLE_BYTES = 50_000


class Decoded(NamedTuple):
    text: str
    guessed: str | None = None  # the code page, where nothing in the file says which it is


def decode(content: bytes, encoding: str | None = None) -> Decoded:
    """The text of a file. A byte-order mark overrules `encoding`, which overrules any guess."""
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if known := marked or encoding or _wide_encoding(content):
        return Decoded(_decode_as(content, known))
    try:
        return Decoded(_tidy(content.decode()))
    except UnicodeDecodeError as error:
        if b"\0" in content:
            raise InputError("", "is not a text file") from None
        if _is_mostly_utf8(content):
            raise InputError(
                _line_at(content, error.start), "is not UTF-8, though the rest is: save the file again"
            ) from None
    code_page = _code_page(content)
    return Decoded(_decode_as(content, code_page), code_page)


def _decode_as(content: bytes, encoding: str) -> str:
    try:
        return _tidy(content.decode(encoding))
    except UnicodeDecodeError as error:
        raise InputError(_line_at(content, error.start), f"is not valid {encoding} text") from None
    except InputError:
        raise
    except (LookupError, ValueError):
        raise InputError("encoding", f"{encoding!r} is not an encoding; try utf-8 or cp1252") from None


def _tidy(text: str) -> str:
    if "\0" in text:
        raise InputError("", "is not a text file")
    return text.lstrip("\ufeff").rstrip("\x1a")  # DOS ends a file with Ctrl-Z


def _line_at(content: bytes, offset: int) -> str:
    breaks = content.count(b"\n", 0, offset)
    return f"line {breaks + 1}"


def _wide_encoding(content: bytes) -> str | None:
    """UTF-16 with no mark shows itself by the zero byte beside each ASCII character."""
    even, odd = content[0:400:2], content[1:400:2]
    for zeros, letters, name in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2 and letters.count(0) < len(letters) / 10:
            return name
    return None


def _is_mostly_utf8(content: bytes) -> bool:
    """Whether text was pasted in from another encoding, so that either reading would garble some names."""
    text = content.decode(errors="replace")
    beyond_ascii = len(text) - len(text.encode("ascii", errors="ignore"))
    return beyond_ascii >= 2 * text.count("\ufffd")


def _code_page(content: bytes) -> str:
    """Windows' Western code page where that reads well, since statistics misjudge a few short names."""
    lines = b"\n".join(line for line in content.splitlines() if not line.isascii())
    sample = b" ".join(_BEYOND_ASCII.findall(lines[:_SAMPLE_BYTES]))
    if not _NOT_WESTERN.search(sample.decode("cp1252", errors="replace")):
        return "cp1252"
    from charset_normalizer import from_bytes

    matches = list(from_bytes(sample, cp_isolation=_CODE_PAGES))
    # Coherence is likeness to a language. With no lead in it, the order of the matches is chance.
    if len(matches) == 1 or (matches and matches[0].coherence > matches[1].coherence):
        return matches[0].encoding
    readings = "; ".join(f"{match.encoding} reads {str(match)[:20]!r}" for match in matches[:4])
    raise InputError(
        "", f"its encoding is ambiguous ({readings or 'none fits'}): save it as UTF-8, or give the encoding"
    )
