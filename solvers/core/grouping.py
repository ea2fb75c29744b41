"""Lists by key."""

from collections import defaultdict
from collections.abc import Iterable
from typing import TypeVar

Key = TypeVar("Key")
Item = TypeVar("Item")


def gathered(pairs: Iterable[tuple[Key, Item]]) -> defaultdict[Key, list[Item]]:
    lists = defaultdict(list)
    for key, item in pairs:
        lists[key].append(item)
    return lists
