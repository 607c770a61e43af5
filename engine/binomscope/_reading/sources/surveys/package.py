"""The parts of a workbook that is a zip archive."""

import posixpath
import zipfile
from collections.abc import Iterator
from xml.parsers import expat

from binomscope._work import checkpoint


def _key(name: str) -> str:
    """Neither case nor the kind of slash counts in a part's name."""
    return posixpath.normpath(name.replace("\\", "/")).lstrip("/").casefold()


class Package:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive, self._unread = archive, set(archive.infolist())
        self._parts: dict[str, list[zipfile.ZipInfo]] = {}
        for member in archive.infolist():
            self._parts.setdefault(_key(member.filename), []).append(member)

    def __contains__(self, name: str) -> bool:
        return _key(name) in self._parts

    def blocks(self, name: str) -> Iterator[bytes]:
        # Of two parts with one name, the library might load the one that was not surveyed.
        (member,) = self._parts[_key(name)]
        return self._blocks(member)

    def _blocks(self, member: zipfile.ZipInfo) -> Iterator[bytes]:
        with self._archive.open(member) as stream:
            while block := stream.read(2**17):
                checkpoint()
                yield block
        self._unread.discard(member)

    def verify(self) -> None:
        """Reading a part to its end verifies its checksum, and so the size that the archive declares."""
        for member in list(self._unread):
            sum(map(len, self._blocks(member)))

    def elements(self, name: str) -> list[tuple[str, dict[str, str]]]:
        """The start tags of a small part, without their prefixes."""
        found: list[tuple[str, dict[str, str]]] = []
        parser = expat.ParserCreate()
        parser.StartElementHandler = lambda tag, given: found.append(
            (tag.rpartition(":")[2], {key.rpartition(":")[2]: value for key, value in given.items()})
        )
        for block in self.blocks(name):
            parser.Parse(block)
        return found

    def related(self, name: str, kind: str = "") -> dict[str, str]:
        """By id, the parts that this one refers to. The package itself is called ""."""
        folder, file = posixpath.split(name)
        relations, found = posixpath.join(folder, "_rels", f"{file}.rels"), {}
        for tag, given in self.elements(relations) if relations in self else ():
            if tag == "Relationship" and given.get("Type", "").endswith(kind):
                target = given["Target"].replace("\\", "/")
                # Some programs give the whole path, but leave out the slash in front.
                for path in (target, posixpath.join(folder, target)):
                    if path in self:
                        found[given["Id"]] = _key(path)
        return found

    def main_part(self) -> str:
        usual = [name for name in ("xl/workbook.xml", "xl/workbook.bin") if name in self]
        found = {*self.related("", "/officeDocument").values(), *usual}
        return found.pop() if len(found) == 1 else ""
