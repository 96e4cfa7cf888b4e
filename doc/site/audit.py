"""Checks the finished site. Usage: audit.py FOLDER

It reports an empty page, a function of a header without a description, and a link to no page.
"""

import html
import re
import sys
from pathlib import Path
from typing import Iterator

CONTENTS = re.compile(r'<div class="contents">(.*)</div><!-- contents -->', re.S)
# A function in the summary of a file: its name, and its description if it has one.
MEMBER = re.compile(r'<tr class="memitem:(?:(?!</tr>|#define).)*?class="memItemRight"[^>]*>'
                    r'(?:<a [^>]*>|<b>)(?P<name>\w+)</\w> \(.*?</tr>'
                    r'\s*(?:<tr class="memdesc:(?P<about>.*?)</tr>)?', re.S)
LINK = re.compile(r'href="([\w.-]+\.html)[#"]')


def words(markup: str) -> list[str]:
    return html.unescape(re.sub(r"<[^>]*>", " ", markup)).split()


def functions(text: str) -> Iterator[tuple[str, list[str]]]:
    """The functions on a file's page, and the words that describe each."""
    for member in MEMBER.finditer(text):
        about = words((member["about"] or "").partition(">")[2])
        yield member["name"], [word for word in about if word != "More..."]


def faults(page: Path) -> Iterator[str]:
    text = page.read_text(encoding="utf-8")
    contents = CONTENTS.search(text)
    # Headings and the lines that Doxygen adds to every page are no content.
    if not words(re.sub(r"<h2.*?</h2>|<p><a[^>]*>Go to the source.*?</p>|<p class=\"definition.*?</p>", "",
                        contents[1] if contents else "", flags=re.S)):
        yield "the page is empty"
    if page.name.endswith("_8h.html"):
        yield from (f"{name}() has no description" for name, about in functions(text) if not about)
    for target in sorted(set(LINK.findall(text))):
        if not page.with_name(target).exists():
            yield f"it links to {target}, which is not there"


def main(folder: Path) -> int:
    found = [f"{page}: error: {fault}\n" for page in sorted(folder.glob("*.html")) for fault in faults(page)]
    public = folder / "stokesmg_8h.html"
    if not public.exists() or "stokesmg_solve" not in dict(functions(public.read_text(encoding="utf-8"))):
        found.append(f"{public}: error: the audit cannot read Doxygen's list of functions\n")
    sys.stderr.writelines(found)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])) if len(sys.argv) == 2 else __doc__)
