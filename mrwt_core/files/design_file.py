"""Designs as files and as share links. Both hold every value, so a new default never changes them."""

import base64
import binascii
import json
import re
import zlib
from typing import Any

from mrwt_core.design import Design, checked
from mrwt_core.errors import InputError
from mrwt_core.files.text import decode

MAX_DESIGN_BYTES = 1_000_000


def to_file(design: Design) -> bytes:
    return (design.model_dump_json(indent=2) + "\n").encode()


def from_file(data: bytes) -> Design:
    return checked(parse_json(data))


def parse_json(data: bytes) -> Any:
    if len(data) > MAX_DESIGN_BYTES:
        raise InputError(f"A design is at most {MAX_DESIGN_BYTES / 1e6:g} MB. Check that this is the right file.")
    try:
        return json.loads(_text(data), object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise InputError(
            f"This is not a design file: the JSON breaks at line {error.lineno}, column {error.colno} "
            f"({error.msg.lower()}). Use straight double quotes, decimal points and no trailing commas."
        ) from None
    except InputError:
        raise
    except (RecursionError, ValueError):
        raise InputError("This is not a design file: it is nested too deeply or holds an endless number.") from None


def _text(data: bytes) -> str:
    """Another alphabet's code page would pass as Windows-1252, with runs of accented letters for its words."""
    text = decode(data)
    garbled = re.search(r"[^\x00-\x7f]{3}|\ufffd|Ã[^\x00-\x7f]", text)
    if garbled and garbled[0].encode("cp1252", "replace") in data and garbled[0].encode() not in data:
        line = text.count("\n", 0, garbled.start()) + 1
        raise InputError(f"Line {line} holds letters in an unknown code page. Save the file as UTF-8.")
    return text


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise InputError(f"The key {key[:60]!r} appears twice in one section. Keep one.")
        found[key] = value
    return found


def to_token(design: Design) -> str:
    """The design as the text of a link: JSON, zlib, then URL-safe base 64."""
    return base64.urlsafe_b64encode(zlib.compress(design.model_dump_json().encode(), 9)).decode().rstrip("=")


def from_token(token: str) -> Design:
    unpacker = zlib.decompressobj()
    try:
        data = unpacker.decompress(base64.urlsafe_b64decode(token + "=="), MAX_DESIGN_BYTES)
    except (binascii.Error, ValueError, zlib.error):
        data = b""
    if not (data and unpacker.eof):
        raise InputError("This link is damaged or cut short. Ask for it again, or for the design file.")
    return from_file(data)
