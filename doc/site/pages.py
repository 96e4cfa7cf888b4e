"""Turns plain Markdown, as a forge shows it, into Doxygen's dialect, line for line.

Doxygen reads commands, tags and links into ordinary text, and has its own way with formulas and
with links to headings. A link to a file or heading that does not exist becomes a warning.
"""

import functools
import re
from pathlib import Path

import acsl
from acsl import ROOT

FRONT_PAGE = "architecture"
# Fenced code, a displayed formula, or indented code.
BLOCK = re.compile(r"(^ *```.*?^ *``` *$|\$\$.*?\$\$|(?<=\n\n)(?:    [^\n]*\n)+)", re.M | re.S)
INLINE = re.compile(
    r"(?P<ticks>`+)(?P<code>(?:[^\n]|\n(?!\n))+?)(?P=ticks)"
    r"|\*\*(?P<bold>[^*\s][^*]*)\*\*"
    r"|(?P<image>!)?\[(?P<text>[^\]]+)\]\((?P<target>[^)\s]+)\)"
    r"|(?<![\w$])\$(?P<formula>[^$\s](?:[^$\n]*[^$\s])?)\$(?![\w$])"
    r"|(?P<verbatim>^#+ [^\n\\@<>&$]*|^ *> |<br>|</?(?:su[bp]|code)>|<https?:[^>]*>|<!--.*?-->|&\w+;|\\[|*_<>$#])"
    r"|(?P<sign>[\\@<>#%&\"]|::|--(?=\w))"
    r"|(?P<word>(?<![\w/.-])[A-Z][a-z]+\b)",
    re.M,
)


@functools.cache
def public_functions() -> list[str]:
    header = (ROOT / "src/stokesmg.h").read_text(encoding="utf-8")
    return re.findall(r"\b(stokesmg_\w+)\(", header)


def label(page: Path, heading: str) -> str:
    """Doxygen's name for a heading, from its text or from the fragment that links to it."""
    words = re.sub(r"[^a-z0-9_ -]", "", heading.lower()).replace(" ", "-")
    return f"manual-{page.stem}-{words}".rstrip("-")


def code_span(code: str, in_table: bool) -> str:
    if in_table:
        code = code.replace("\\|", "|")
    if re.fullmatch(r"[A-Za-z][\w./]*(\(\))?", code):
        return f"`{code}`"  # Doxygen links it to the function, type or file of that name.
    if re.search(r"(?<!\w)[*](?! )|\]\(|(?<!\w)_", code):  # Markdown would see emphasis or a link.
        return f"@htmlonly<code>{acsl.inert(code).replace('|', '&#124;')}</code>@endhtmlonly&zwj;"
    escaped = re.sub(r'[\\@<>#%&$"|]|::|---?', lambda sign: "\\" + sign[0], code)
    # A full stop and a space would end a brief description.
    return "<tt>" + re.sub(r"([.?!]) ", r"\1&nbsp;", escaped) + "</tt>"


def link(page: Path, text: str, target: str) -> str:
    if re.match(r"[a-z]+:", target):
        return f"[{text}]({target})"
    name, _, fragment = target.partition("#")
    path = (page.parent / name).resolve() if name else page
    if path.suffix == ".md" and path.parent == page.parent:
        front = path.stem == FRONT_PAGE and not fragment
        reference = "index" if front else label(path, fragment)
    elif path.suffix in (".c", ".h") and path.is_relative_to(ROOT / "src"):
        reference = str(path.relative_to(ROOT / "src"))
    elif path.exists() or path.is_relative_to(ROOT / "build"):
        return prose(page, text)  # It is not part of the site.
    else:
        reference = f"missing-file-{path.stem}"
    plain = re.sub(r'[`"]', "", text).replace("\n", " ").replace("--", "\\--")
    return f'@ref {reference} "{plain}"'


def prose(page: Path, text: str) -> str:
    def replace(match: re.Match[str]) -> str:
        if match["code"]:
            if match["code"] in public_functions():
                return f"<tt>#{match['code']}</tt>"
            line = text[text.rfind("\n", 0, match.start()) + 1 :]
            return code_span(match["code"], line.startswith("|"))
        if match["bold"]:
            return f"<b>{prose(page, match['bold'])}</b>"
        if match["image"] and (page.parent / match["target"]).exists():
            return match[0]
        if match["target"]:
            return link(page, match["text"], match["target"])
        if match["formula"]:
            return f"\\f${match['formula']}\\f$"
        if match["word"]:
            return "%" + match[0]  # An English word is no link to the type of that name.
        return "\\" + match[0] if match["sign"] else match[0]

    return INLINE.sub(replace, text)


def convert(page: Path, text: str) -> str:
    seen: list[str] = []

    def name_heading(match: re.Match[str]) -> str:
        name = label(page, match[2] if seen else "")
        seen.append(name)
        if len(seen) == 1 and page.stem == FRONT_PAGE:
            name = "mainpage"
        elif seen.count(name) > 1:
            name += f"-{seen.count(name) - 1}"
        # Below the title, Doxygen's sections begin at the first level.
        return f"{match[1][1:] or '#'} {match[2].replace('`', '')} {{\0{name}}}"

    parts = BLOCK.split(text)
    for k, part in enumerate(parts):
        if k % 2 == 0:
            named = re.sub(r"^(#+) (.+)$", name_heading, part, flags=re.M)
            parts[k] = prose(page, named).replace("\0", "#")
        elif part.startswith("$$"):
            parts[k] = f"\\f[{part[2:-2]}\\f]"
        elif part.startswith("```math"):
            parts[k] = f"\\f[{part[7:].rstrip('` ')}\\f]"
        elif not part.lstrip().startswith("```c\n"):
            parts[k] = re.sub(r"```.*", "```unparsed", part, count=1)
    return "".join(parts)
