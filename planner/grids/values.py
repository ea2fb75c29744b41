"""Where a cell is, what it stores, and the version of what it stores."""

import json
from hashlib import blake2b
from typing import Any, TypeAlias

# The row's key, then the column's.
Address: TypeAlias = tuple[str, str]
# Any JSON. None is an empty cell.
Value: TypeAlias = Any

_MOST_REMEMBERED = 10_000
_versions: dict[str, str] = {}


def digest(content: Any) -> str:
    text = json.dumps(content, sort_keys=True, check_circular=False, default=str)
    return blake2b(text.encode(), digest_size=6).hexdigest()


def version_of(value: Value) -> str:
    """Equal values have equal versions, whatever the order of their keys."""
    if value is None:
        return ""
    # A sheet holds few distinct values, and repr is several times quicker than a digest.
    key = repr(value)
    version = _versions.get(key)
    if version is None:
        if len(_versions) >= _MOST_REMEMBERED:
            _versions.clear()
        version = _versions[key] = digest(value)
    return version
