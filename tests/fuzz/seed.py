"""Writes each fuzz target's first inputs, from the project's own samples, into the given folder."""

import csv
import hashlib
import re
import sys
import tomllib
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path

SAMPLES = Path("tests/fuzz/samples")
TEXTS = {".txt", ".md", ".py", ".java", ".c", ".cpp", ""}
# The fuzzer cuts a longer input short, and half a part is refused at once.
LONGEST_PART = 14_000
# As `src/fuzz.rs` packs them.
WORD_PARTS = ["word/document.xml", "word/numbering.xml", "word/styles.xml", "word/footnotes.xml"]
OPEN_PARTS = ["content.xml", "styles.xml", "Object 1/content.xml"]


def files(*patterns: str) -> list[Path]:
    folders = [Path("tests/sheets"), Path("tests/fixtures"), Path("tests/bad-sets"), Path("exercises"), SAMPLES]
    return sorted(path for folder in folders for pattern in patterns for path in folder.rglob(pattern))


def packages(names: list[str], *patterns: str) -> Iterator[bytes]:
    for path in files(*patterns):
        with zipfile.ZipFile(path) as package:
            whole = [package.read(name) if name in package.namelist() else b"" for name in names]
        short = [re.sub(rb' xmlns:\w+="[^"]*"', b"", part) for part in whole]
        yield b"\0".join(part if len(part) < LONGEST_PART else b"" for part in short)


def expressions() -> Iterator[bytes]:
    """Each question under each of the ten kinds, with itself as the answer."""
    for path in Path("exercises").glob("*.toml"):
        for section in tomllib.loads(path.read_text(encoding="utf-8"))["section"]:
            for question in section["questions"]:
                text = question if isinstance(question, str) else question["expression"]
                yield from (f"{kind}\n{text}\n{text}".encode() for kind in range(10))


def sheets() -> Iterator[bytes]:
    with open("tests/sheets/expected.tsv", encoding="utf-8") as table:
        for row in csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE):
            path = Path("tests/sheets", row["file"])
            if path.suffix in TEXTS:
                yield f"{row['set']}\n".encode() + path.read_bytes()
    yield from (f"{SAMPLES}/traces.toml\n".encode() + text for text in parts("traces.txt"))


def parts(name: str) -> list[bytes]:
    """In a sample, a line of `====` parts inputs, and one of `----` the files of an input."""
    return (SAMPLES / name).read_bytes().replace(b"\n----\n", b"\0").split(b"\n====\n")


SEEDS: dict[str, Iterable[bytes]] = {
    "expression": expressions(),
    "set": map(Path.read_bytes, files("*.toml")),
    "sheet": sheets(),
    "rtf": (path.read_bytes().removeprefix(b"{\\rtf") for path in files("*.rtf")),
    "latex": map(Path.read_bytes, files("*.tex")),
    "docx": packages(WORD_PARTS, "*.docx"),
    "odt": packages(OPEN_PARTS, "*.odt", "*.ods"),
    "roster": parts("rosters.txt"),
    "download": parts("downloads.txt"),
}

for target, seeds in SEEDS.items():
    corpus = Path(sys.argv[1], target)
    corpus.mkdir(parents=True, exist_ok=True)
    for seed in seeds:
        (corpus / hashlib.sha1(seed).hexdigest()).write_bytes(seed)
