"""Shows ACSL as HTML, in which each predicate and logic function links to its definition."""

import functools
import html
import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CLAUSES = "requires ensures assigns terminates decreases exits allocates frees behavior assumes"
DECLARATIONS = "predicate logic lemma axiom axiomatic inductive ghost"
KEYWORDS = f"{CLAUSES} {DECLARATIONS}".split()
DEFINITION = re.compile(r"\b(?:predicate|inductive|logic +\w+) +(\w+)(?= *[({=])")


def specifications() -> list[Path]:
    return sorted(ROOT.glob("verify/*/*.acsl"))


def page_name(path: Path) -> str:
    return f"logic-{path.parent.name}-{path.stem}"


@functools.cache
def homes() -> dict[str, str]:
    """For each defined name, its page."""
    texts = {page_name(path): path.read_text(encoding="utf-8") for path in specifications()}
    return {name: page for page, text in texts.items() for name in DEFINITION.findall(text)}


def is_contract(annotation: str) -> bool:
    words = re.findall(r"\w+", re.sub(r"//.*", "", annotation))
    return next((word for word in words if word in KEYWORDS), None) in CLAUSES.split()


def inert(text: str) -> str:
    """HTML on one line, with nothing that C or Doxygen would act on."""
    return re.sub(r"[\n\\@/*]", lambda sign: f"&#{ord(sign[0])};", html.escape(text, quote=False))


def block(text: str, style: str) -> str:
    """A Doxygen command, on one line, that shows the text in a CSS class."""
    definitions = {match.start(1) for match in DEFINITION.finditer(text)}

    def mark(token: re.Match[str]) -> str:
        word = token[0]
        if token["comment"]:
            return f'<span class="comment">{inert(word)}</span>'
        if token.start() in definitions:
            return f'<b id="{word}">{word}</b>'
        if word in KEYWORDS:
            return f'<span class="keyword">{word}</span>'
        if word in homes() and text.startswith(("(", "{"), token.end()):
            return f'<a href="{homes()[word]}.html#{word}">{word}</a>'
        return inert(word)

    marked = re.sub(r"(?P<comment>//[^\n]*|/\*(?!@).*?\*/)|\\?\w+|.", mark, text, flags=re.S)
    return f'@htmlonly[block] <pre class="{style}">{marked}</pre> @endhtmlonly'


def pages() -> str:
    """A page for each file of definitions, listed on the page `logic`."""
    titles = {path: f"{path.parent.name}/{path.name}" for path in specifications()}
    index = "".join(f"- @subpage {page_name(path)}\n" for path in titles)
    return f"/** @page logic\n\n{index}*/\n" + "".join(
        f"/** @page {page_name(path)} {title}\n"
        f"{block(path.read_text(encoding='utf-8'), 'fragment')} */\n"
        for path, title in titles.items()
    )
