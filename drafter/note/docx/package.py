"""The parts of a .docx."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import chain

from drafter.office.archive import (
    DECLARATION,
    OFFICE,
    OPEN_XML,
    THEME,
    relationships,
    write_archive,
)

NAMESPACES = {
    "w": f"{OPEN_XML}/wordprocessingml/2006/main",
    "m": f"{OFFICE}/math",
    "r": f"{OFFICE}/relationships",
    "wp": f"{OPEN_XML}/drawingml/2006/wordprocessingDrawing",
    "a": f"{OPEN_XML}/drawingml/2006/main",
    "pic": f"{OPEN_XML}/drawingml/2006/picture",
}
ROOTS = {"header": "hdr", "footer": "ftr", "fontTable": "fonts"}


@dataclass
class Package:
    """The files of a .docx in the making, with their content types and relationships.

    A relationship's id is its target's stem.
    """

    files: dict[str, str | bytes] = field(default_factory=dict)
    kinds: dict[str, str] = field(default_factory=dict)
    links: dict[str, list[tuple[str, str]]] = field(default_factory=lambda: {"document": [THEME]})
    images: int = 0

    def add_part(self, name: str, kind: str, content: str | Iterable[str]) -> None:
        root = ROOTS.get(kind, kind)
        spaces = "".join(f' xmlns:{key}="{value}"' for key, value in NAMESPACES.items())
        inner = [content] if isinstance(content, str) else content
        pieces = chain([f"{DECLARATION}<w:{root}{spaces}>"], inner, [f"</w:{root}>"])
        # One text of a long note would take several times the memory of its bytes.
        self.files[f"word/{name}.xml"] = b"".join(map(str.encode, pieces))
        self.kinds[name] = kind + ".main" * (kind == "document")
        if kind != "document":
            self.links["document"].append((kind, f"{name}.xml"))

    def add_image(self, owner: str, emf: bytes) -> int:
        self.images += 1
        self.files[f"word/media/image{self.images}.emf"] = emf
        self.links.setdefault(owner, []).append(("image", f"media/image{self.images}.emf"))
        return self.images

    def archive(self, title: str, author: str) -> bytes:
        kinds = {
            f"word/{name}.xml": f"wordprocessingml.{kind}" for name, kind in self.kinds.items()
        }
        links = {
            f"word/_rels/{name}.xml.rels": relationships(each) for name, each in self.links.items()
        }
        return write_archive("word/document.xml", {**links, **self.files}, kinds, title, author)
