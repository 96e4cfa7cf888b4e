"""Pulls the book's listings from the sources, and checks every name that the book mentions.

It writes FOLDER/listings.tex. These are the book's commands:

  \\showcode{a, b}       definitions, without their annotations
  \\showproof{a}         the same, with the contract and the annotations
  \\showcontract{a, b}   contracts, predicates, logic functions and lemmas
  \\showtest{a, b/c}     tests, as SUITE/NAME, and their helpers
  \\code{a}  \\test{b/c}  \\file{path}   must exist
  \\proved{a}            must be a lemma or have a contract

A contract that `make verify` has not proved is marked as such, wherever it appears.
"""

import argparse
import json
import re
import sys
from pathlib import Path

from catalogue import ANNOTATION, Catalogue, Item, Unknown, blank
from highlight import highlight

CHAPTERS = sorted(Path("paper").glob("*.tex"))
SITE_LINKS = Path("doc/site/modules.dox")
COMMAND = re.compile(r"\\(show(?:code|proof|contract|test)|code|test|file|proved)\{([^{}#]*)\}")


class Weaver:
    """Turns the book's commands into the definitions that they need."""

    def __init__(self, summary: Path | None) -> None:
        self.catalogue = Catalogue()
        places = json.loads(summary.read_text(encoding="utf-8"))["total"]["unproved"] if summary else []
        self.unproved = {place.split()[1] for place in places}

    def code(self, reference: str) -> tuple[Item, str]:
        item = self.catalogue.definition(reference)
        text = re.sub(r"^ *\0\n| *\0", "", ANNOTATION.sub("\0", item.text), flags=re.M)
        return item, self.catalogue.description(item) + text

    def proof(self, reference: str) -> tuple[Item, str]:
        item = self.catalogue.definition(reference)
        return item, self.catalogue.specification(reference).contract + item.text

    def contract(self, reference: str) -> tuple[Item, str]:
        item = self.catalogue.specification(reference)
        if item.kind == "function":
            return item, item.contract + item.text[:blank(item.text).index("{")].rstrip() + ";"
        return item, (item.contract or item.about) + item.text

    def listing(self, command: str, argument: str) -> str:
        pull = {"showproof": self.proof, "showcontract": self.contract}.get(command, self.code)
        items, texts = zip(*map(pull, argument.split(", ")))
        files = ", ".join(f"\\detokenize{{{path}}}" for path in dict.fromkeys(i.path for i in items))
        pending = pull != self.code and any(item.name in self.unproved for item in items)
        return (f"\\definelisting{{{command}}}{{{argument}}}{{{files}}}"
                f"{{{' (not proved)' * pending}}}{{%\n" + highlight("\n\n".join(texts)) + "}\n")

    def mention(self, command: str, name: str) -> str:
        if command == "file":
            if not Path(name).exists():
                raise Unknown(f"there is no file '{name}'")
        elif command == "proved":
            if self.catalogue.specification(name).name in self.unproved:
                return f"\\defineunproved{{{name}}}\n"
        elif not any((item.kind == "test") == (command == "test")
                     for item in self.catalogue.matches(name)):
            raise Unknown(f"the sources have no {command} named '{name}'")
        return ""

    def weave(self, command: str, argument: str) -> str:
        handle = self.listing if command.startswith("show") else self.mention
        return handle(command, " ".join(argument.split()))


def broken_links() -> list[str]:
    """The reference site links to the chapters by name."""
    names = re.findall(r"stokesmg\.pdf#nameddest=(\w+)", SITE_LINKS.read_text(encoding="utf-8"))
    book = "".join(chapter.read_text(encoding="utf-8") for chapter in CHAPTERS)
    return [f"{SITE_LINKS}: the book has no chapter '{name}'\n" for name in names
            if f"\\topic{{{name}}}" not in book]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", metavar="FOLDER", type=Path)
    parser.add_argument("--proofs", type=Path, help="the table of `make verify`")
    parser.add_argument("--only", type=Path, help="one chapter, in place of all")
    arguments = parser.parse_args()
    weaver, definitions = Weaver(arguments.proofs), []
    complaints = [] if arguments.only else broken_links()
    for chapter in [arguments.only] if arguments.only else CHAPTERS:
        text = chapter.read_text(encoding="utf-8")
        for use in COMMAND.finditer(text):
            try:
                definitions.append(weaver.weave(use[1], use[2]))
            except Unknown as unknown:
                line = text.count("\n", 0, use.start()) + 1
                complaints.append(f"{chapter}:{line}: {unknown}\n")
    (arguments.folder / "listings.tex").write_text("".join(definitions), encoding="utf-8")
    sys.stderr.writelines(complaints)
    return 1 if complaints else 0


if __name__ == "__main__":
    sys.exit(main())
