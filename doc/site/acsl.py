"""Shows ACSL as HTML, in which each predicate, logic function and macro links to its definition."""

import functools
import html
import os
import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CLAUSES = "requires ensures assigns terminates decreases exits allocates frees behavior assumes"
DECLARATIONS = "predicate logic lemma axiom axiomatic inductive ghost"
KEYWORDS = f"{CLAUSES} {DECLARATIONS}".split()
DEFINITION = re.compile(r"(?:\b(?:predicate|inductive|logic +\w+) +\*?(?=\w+ *[({=])|#define )(\w+)")


def specifications() -> list[Path]:
    return sorted(ROOT.glob("verify/*/**/*.acsl"))


def page_name(path: Path) -> str:
    return "-".join(["logic", *path.relative_to(ROOT / "verify").with_suffix("").parts])


@functools.cache
def homes() -> dict[str, list[str]]:
    """For each defined name, the pages that define it."""
    found: dict[str, list[str]] = {}
    for path in specifications():
        for name in DEFINITION.findall(path.read_text(encoding="utf-8")):
            found.setdefault(name, []).append(page_name(path))
    return found


def home(name: str, near: str) -> str:
    """Of the pages that define a name, the one whose own name is most like `near`."""
    return max(homes()[name], key=lambda page: len(os.path.commonprefix([page, near])))


def is_contract(annotation: str) -> bool:
    words = re.findall(r"\w+", re.sub(r"//.*", "", annotation))
    return next((word for word in words if word in KEYWORDS), None) in CLAUSES.split()


def inert(text: str) -> str:
    """HTML on one line, with nothing that C or Doxygen would act on."""
    return re.sub(r"[\n\\@/*]", lambda sign: f"&#{ord(sign[0])};", html.escape(text, quote=False))


def block(text: str, style: str, near: str) -> str:
    """A Doxygen command, on one line, that shows the text in a CSS class. For `near` see home()."""
    definitions = {match.start(1) for match in DEFINITION.finditer(text)}

    def mark(token: re.Match[str]) -> str:
        word = token[0]
        if token["comment"]:
            return f'<span class="comment">{inert(word)}</span>'
        if token.start() in definitions:
            return f'<b id="{word}">{word}</b>'
        if word in KEYWORDS:
            return f'<span class="keyword">{word}</span>'
        if word in homes() and (word.isupper() or text.startswith(("(", "{"), token.end())):
            return f'<a href="{home(word, near)}.html#{word}">{word}</a>'
        return inert(word)

    marked = re.sub(r"(?P<comment>//[^\n]*|/\*(?!@).*?\*/)|\\?\w+|.", mark, text, flags=re.S)
    return f'@htmlonly[block] <pre class="{style}">{marked}</pre> @endhtmlonly'


def pages() -> str:
    """A page for each file of definitions, listed on the page `logic`."""
    titles = {path: path.relative_to(ROOT / "verify") for path in specifications()}
    index = "".join(f"- @subpage {page_name(path)}\n" for path in titles)
    return f"/** @page logic\n\n{index}*/\n" + "".join(
        f"/** @page {page_name(path)} {title}\n"
        f"{block(path.read_text(encoding='utf-8'), 'fragment', page_name(path))} */\n"
        for path, title in titles.items()
    )
