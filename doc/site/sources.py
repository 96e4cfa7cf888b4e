"""Puts a C file in the group of its module, and each ACSL contract in its function's description.

Every line keeps its number, so that warnings and the links into the source stay right.
"""

import re
import textwrap
from pathlib import Path

import acsl
import pages

BODY = r"(?:(?!\*/).)*"
# An annotation at the top level, and the description before it if there is one.
ANNOTATION = re.compile(rf"^(?:/\*\*(?P<about>{BODY})\*/\s*)?/\*@(?P<acsl>{BODY})\*/", re.M | re.S)


def group_of(path: Path) -> str:
    """The name of a file's folder, as in smoother or smoother_parts. The public headers count as api."""
    return "_".join(path.parent.relative_to(acsl.ROOT / "src").parts) or "api"


def protect_code(comment: re.Match[str]) -> str:
    return re.sub(r"`([^`]+)`", lambda span: pages.code_span(span[1], False), comment[0])


def show_contract(path: Path, match: re.Match[str]) -> str:
    """Other annotations (lemmas, ghost code) show only in the source view."""
    comment = ""
    if acsl.is_contract(match["acsl"]):
        contract = acsl.block(textwrap.dedent("   " + match["acsl"]).strip(), "contract",
                              f"logic-{group_of(path).partition('_')[0]}-{path.stem}")
        comment = f"/**{match['about'] or ''} @details {contract} */"
    return comment + "\n" * (match[0].count("\n") - comment.count("\n"))


def missing_groups(descriptions: str) -> str:
    """A folder of src/ that has no description yet is a group all the same, inside its module."""
    source = acsl.ROOT / "src"
    folders = {group_of(path): path.parent.relative_to(source) for path in sorted(source.glob("*/**/*.[ch]"))}
    return "".join(f"/** @defgroup {name} {folder}\n"
                   + (f"@ingroup {folder.parts[0]}" if len(folder.parts) > 1 else "") + " */\n"
                   for name, folder in folders.items() if f"@defgroup {name} " not in descriptions)


def convert(path: Path, text: str) -> str:
    text = re.sub(rf"/\*\*{BODY}\*/", protect_code, text, flags=re.S)
    text = ANNOTATION.sub(lambda match: show_contract(path, match), text)
    # Doxygen would run this filter again for every header that a file includes.
    text = re.sub(r"^#include .*", "", text, flags=re.M)
    # A macro in lower case only renames a function, and would steal its links.
    text = re.sub(r"^#define [a-z].*[^\\\n]$", "", text, flags=re.M)
    module = group_of(path)
    header = path.with_suffix(".h")
    if "@file" in text:
        return text.replace("@file", f"@ingroup {module}\\ilinebr @file", 1)
    if path != header and header.exists():
        # Its module lists the header, which leads here.
        return f"/** @file\\ilinebr Implements {header.relative_to(acsl.ROOT / 'src')}. */ {text}"
    return f"/** @file\\ilinebr @ingroup {module} */ {text}"
