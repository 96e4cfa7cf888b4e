"""Every named thing in the sources: functions, types, tables, macros, ACSL logic and tests."""

import re
import textwrap
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

FOLDERS = ("src", "verify", "tests")
NOT_CODE = re.compile(r"""/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])+'"""
                      r"|^ *\#(?:\\\n|[^\n])*", re.S | re.M)
COMMENT = r"/\*(?:(?!\*/).)*\*/"
ANNOTATION = re.compile(r"/\*@(?:(?!\*/).)*\*/|//@[^\n]*", re.S)
# A macro in lower case only renames a function, and is left out.
MACRO = re.compile(rf"^(?P<about>{COMMENT}\n)?(?P<text>#define (?P<name>[A-Z]\w*)(?:\\\n|[^\n])*)",
                   re.S | re.M)
# A definition goes on for as long as its lines are indented.
LOGIC = re.compile(r"^(?://.*\n)*(?:/\*@ *)?(?P<text>(?:check )?(?P<kind>predicate|lemma|logic \w+)"
                   r" +\*?(?P<name>\w+).*(?:\n +\S.*)*)", re.M)


class Unknown(Exception):
    """The book names what the sources do not have, or have twice."""


@dataclass(frozen=True)
class Item:
    """`kind` is function, prototype, data, test, logic or lemma. `about` is the comment above."""

    path: str
    name: str
    kind: str
    about: str
    contract: str
    text: str


def blank(text: str) -> str:
    """Replaces all but the code by spaces."""
    return NOT_CODE.sub(lambda match: re.sub(r"[^\n]", " ", match[0]), text)


def spans(code: str) -> Iterator[tuple[int, int]]:
    """The top-level declarations: each ends with a line that closes all its brackets."""
    start, depth = None, 0
    for line in re.finditer(r"^.*\S", code, re.M):
        start = line.start() if start is None else start
        depth += sum(map(line[0].count, "({")) - sum(map(line[0].count, ")}"))
        if depth == 0 and line[0][-1] in ";}":
            yield start, line.end()
            start = None


def identify(code: str) -> tuple[str, str]:
    """The name and the kind of a declaration."""
    if test := re.match(r"(?:Parameterized)?Test\((?:[^,]*\*\w+, )?(\w+),\s+(\w+)", code):
        return f"{test[1]}/{test[2]}", "test"
    if code.startswith("typedef") and (name := re.search(r"(\w+);$", code)):
        return name[1], "data"
    if name := re.search(r"(\w+) ?([(\[=])", code):
        return name[1], "data" if name[2] != "(" else "function" if code[-1] == "}" else "prototype"
    return "", "data"


def declarations(path: str, text: str) -> Iterator[Item]:
    code, previous = blank(text), 0
    for start, end in spans(code):
        above = re.sub(r"^// clang-format.*\n", "", text[previous:start], flags=re.M)
        found = re.search(rf"^(?P<about>(?!/\*@){COMMENT}\n)?(?P<contract>(?=/\*@){COMMENT}\n)?\Z",
                          above, re.S | re.M)
        about, contract = (found["about"] or "", found["contract"] or "") if found else ("", "")
        name, kind = identify(code[start:end])
        yield Item(path, name, kind, about, contract, text[start:end])
        previous = end


def items_of(path: str) -> Iterator[Item]:
    text = Path(path).read_text(encoding="utf-8")
    yield from declarations(path, text)
    for macro in MACRO.finditer(text):
        yield Item(path, macro["name"], "data", macro["about"] or "", "", macro["text"])
    for annotation in ANNOTATION.finditer(text):
        for logic in LOGIC.finditer(annotation[0].removesuffix("*/")):
            about = "".join(re.findall(r"^//.*\n", logic[0], re.M))
            yield Item(path, logic["name"], "lemma" if logic["kind"] == "lemma" else "logic", about,
                       "", textwrap.dedent(logic["text"]).rstrip())


class Catalogue:
    """Finds items by `name` or, where that is not enough, by `file.c:name`."""

    def __init__(self) -> None:
        self.items: dict[str, list[Item]] = {}
        for path in sorted(path for folder in FOLDERS for path in Path(folder).rglob("*")):
            if path.suffix in (".c", ".h", ".acsl"):
                for item in items_of(str(path)):
                    self.items.setdefault(item.name, []).append(item)

    def matches(self, reference: str) -> list[Item]:
        file, _, name = reference.rpartition(":")
        return [item for item in self.items.get(name, []) if item.path.endswith(file)]

    def one(self, reference: str, what: str, candidates: list[Item]) -> Item:
        if len(candidates) != 1:
            places = ", ".join(item.path for item in candidates)
            raise Unknown(f"'{reference}' is in {places}; write FILE:NAME" if candidates else
                          f"the sources have no {what} '{reference}'")
        return candidates[0]

    def definition(self, reference: str) -> Item:
        return self.one(reference, "definition of", [
            item for item in self.matches(reference) if item.kind in ("function", "data", "test")])

    def specification(self, reference: str) -> Item:
        """A function with its contract, or a predicate, logic function or lemma."""
        return self.one(reference, "contract, logic or lemma", [
            item for item in self.matches(reference)
            if item.contract or item.kind in ("logic", "lemma")])

    def description(self, item: Item) -> str:
        """The comment above a definition, or else above its prototype."""
        prototypes = [other.about for other in self.items[item.name] if other.kind == "prototype"]
        return item.about or ("".join(prototypes[:1]) if not item.text.startswith("static") else "")
