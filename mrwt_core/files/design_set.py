"""A set of designs in one file: `{"designs": [...]}`, each a whole design with its own format number."""

import json
from collections.abc import Sequence

from mrwt_core.design import Design, checked
from mrwt_core.errors import InputError
from mrwt_core.files.design_file import parse_json

MOST_DESIGNS = 6


def to_file(designs: Sequence[Design]) -> bytes:
    saved = {"designs": [each.model_dump(mode="json") for each in designs]}
    return (json.dumps(saved, indent=1, ensure_ascii=False) + "\n").encode()


def from_file(data: bytes) -> list[Design]:
    """A single design's file is a set of one."""
    found = parse_json(data)
    key = next((key for key in found if key.strip().lower() == "designs"), None) if isinstance(found, dict) else None
    if key is None:
        return [checked(found)]
    if len(found) > 1 or not isinstance(found[key], list) or not 0 < len(found[key]) <= MOST_DESIGNS:
        raise InputError(f'A set holds the key "designs" alone, with a list of 1 to {MOST_DESIGNS} designs.')
    designs = []
    for number, each in enumerate(found[key], 1):
        try:
            designs.append(checked(each))
        except InputError as error:
            raise InputError(f"Design {number}: {error}", f"Design {number}: {error.on_screen}") from None
    return designs
