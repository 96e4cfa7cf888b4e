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


def protect_code(comment: re.Match[str]) -> str:
    return re.sub(r"`([^`]+)`", lambda span: pages.code_span(span[1], False), comment[0])


def show_contract(match: re.Match[str]) -> str:
    """Other annotations (lemmas, ghost code) show only in the source view."""
    comment = ""
    if acsl.is_contract(match["acsl"]):
        contract = acsl.block(textwrap.dedent("   " + match["acsl"]).strip(), "contract")
        comment = f"/**{match['about'] or ''} @details {contract} */"
    return comment + "\n" * (match[0].count("\n") - comment.count("\n"))


def missing_groups(descriptions: str) -> str:
    """A folder of src/ that has no description yet is a module all the same."""
    folders = sorted(path.name for path in (acsl.ROOT / "src").iterdir() if path.is_dir())
    missing = [name for name in folders if f"@defgroup {name} " not in descriptions]
    return "".join(f"/** @defgroup {name} {name} */\n" for name in missing)


def convert(path: Path, text: str) -> str:
    text = re.sub(rf"/\*\*{BODY}\*/", protect_code, text, flags=re.S)
    text = ANNOTATION.sub(show_contract, text)
    # Doxygen would run this filter again for every header that a file includes.
    text = re.sub(r"^#include .*", "", text, flags=re.M)
    module = "api" if path.parent.name == "src" else path.parts[path.parts.index("src") + 1]
    header = path.with_suffix(".h")
    if "@file" in text:
        return text.replace("@file", f"@ingroup {module}\\ilinebr @file", 1)
    if path != header and header.exists():
        # Its module lists the header, which leads here.
        return f"/** @file\\ilinebr Implements {header.relative_to(acsl.ROOT / 'src')}. */ {text}"
    return f"/** @file\\ilinebr @ingroup {module} */ {text}"
