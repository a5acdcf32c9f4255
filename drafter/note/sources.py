"""The note's list of sources, and how its text cites them."""

import re
from collections.abc import Iterable, Sequence

from drafter.frozen import frozen
from drafter.language import CODES, Language, language

# The course's books, by the names of their phrases in [sources]. Each part adds its papers.
BOOKS = ("kinytskyi", "artobolevsky", "koreniako")


@frozen
class Sources:
    """The entries of the list, and the number of each known source that is among them."""

    entries: tuple[str, ...]
    numbers: dict[str, int]

    def cite(self, *names: str) -> str:
        """The citation of these sources, or of all; nothing for those that the list lacks."""
        if unknown := [name for name in names if name not in language("en").catalog["sources"]]:
            raise ValueError(f"no source is called {unknown[0]}")
        found = sorted({self.numbers[name] for name in names if name in self.numbers})
        found = found if names else list(range(1, len(self.entries) + 1))
        is_run = len(found) > 2 and found[-1] - found[0] == len(found) - 1
        text = f"{found[0]}–{found[-1]}" if is_run else ",\u00a0".join(map(str, found))
        return f"\u00a0[{text}]" if found else ""


def sources_of(own: Sequence[str], papers: Iterable[str], words: Language) -> Sources:
    """The user's own list, or else the books and these papers.

    In the user's list, a known source is found by its first author's name in any language.
    """
    if not own:
        names = list(dict.fromkeys([*BOOKS, *papers]))
        entries = tuple(words.text(f"sources.{name}") for name in names)
        return Sources(entries, {name: number for number, name in enumerate(names, start=1)})
    numbers: dict[str, int] = {}
    for code in CODES:
        for name, entry in language(code).catalog["sources"].items():
            author = re.split(r"\s", entry)[0].casefold()
            for number, text in enumerate(own, start=1):
                if author in re.findall(r"\w+", text.casefold()):
                    numbers.setdefault(name, number)
    return Sources(tuple(own), numbers)
