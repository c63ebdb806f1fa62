"""Bytes to text, however the file was saved."""

import codecs

from mrwt_core.errors import InputError

__all__ = ["decode"]

# The UTF-32 marks come first because one of them begins with a UTF-16 mark.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32-LE",
    codecs.BOM_UTF32_BE: "UTF-32-BE",
    codecs.BOM_UTF16_LE: "UTF-16-LE",
    codecs.BOM_UTF16_BE: "UTF-16-BE",
}
_BINARY_KINDS = {
    b"PK\x03\x04": "a workbook or a zip archive",
    b"\xd0\xcf\x11\xe0": "an Excel or Word document",
    b"%PDF-": "a PDF document",
    b"\x1f\x8b": "a gzip archive",
}
_CONTROL_CHARACTERS = [*map(chr, range(9)), *map(chr, range(14, 32))]
_FIX = "Save it as plain text in UTF-8 (for a table, as CSV)."


def decode(data: bytes) -> str:
    """Return the text of a UTF-8, UTF-16, UTF-32 or Windows-1252 file, with "\\n" line ends."""
    for signature, kind in _BINARY_KINDS.items():
        if data.startswith(signature):
            raise InputError(f"The file is {kind}, not text. {_FIX}")
    # Joined files keep their byte-order marks, and old loggers pad the end with Ctrl-Z or zeros.
    text = _characters(data).replace("\ufeff", "").rstrip("\x00\x1a")
    if any(each in text for each in _CONTROL_CHARACTERS):  # Five times quicker than a pattern.
        raise InputError(f"The file holds binary data, not text. {_FIX}")
    if not text or text.isspace():
        raise InputError("The file is empty. Check that it was saved, and choose it again.")
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def _characters(data: bytes) -> str:
    wide = _wide_encoding(data)
    try:
        return data.decode(wide or "utf-8")
    except UnicodeDecodeError:
        if wide:
            raise InputError(f"The file starts as {wide} text but is damaged or cut short. {_FIX}") from None
        return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero in every other byte of digits and Latin letters.
    head = data[:4096].rstrip(b"\x00")
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) / 5:
        return "UTF-16-BE" if even > odd else "UTF-16-LE"
    return None
