"""Doxygen's input filter: prints a source file or a page of the manual as Doxygen should see it."""

import sys
from pathlib import Path

import acsl
import package
import pages
import sources


def main(name: str) -> None:
    path = Path(name).resolve()
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".md":
        text = pages.convert(path, text)
    elif path.suffix in (".c", ".h"):
        text = sources.convert(path, text)
    elif path.name == "logic.dox":
        text += acsl.pages()
    elif path.name == "modules.dox":
        text += sources.missing_groups(text) + package.reference()
    sys.stdout.buffer.write(text.encode())


if __name__ == "__main__":
    main(sys.argv[1])
