"""The part of the sources that the proof of one function or lemma depends on."""

import re
from dataclasses import dataclass
from functools import cache

import sources

COMMENT = re.compile(r'("(?:\\.|[^"\\\n])*"|/\*@|//@)|/\*(?!@).*?\*/|//[^\n]*', re.S)
DIRECTIVE = re.compile(r"^ *#(?:\\\n|[^\n])*", re.M)
# What such a file holds is in the slice itself.
OWN_INCLUDE = re.compile(r'^#ifdef __FRAMAC__\n(?:#include ".*\n)+#endif|^#include ".*', re.M)
LOGIC = re.compile(r"/\*@\s*((?:predicate|logic|lemma)\b.*?)\*/", re.S)
DEFINED = re.compile(r"predicate\s+(\w+)|logic\s[^({=]*?(\w+)\s*[({=]")
PROTOTYPE = re.compile(r"(?!\s*typedef)[\w\s*]*?(\w+)\s*\([^{=]*\)\s*;")


@dataclass(frozen=True)
class Item:
    """A declaration. It counts where its name is used, or always if it has none."""

    name: str
    text: str
    body: str = ""


def logic_items(block: str) -> list[Item]:
    texts = re.split(r"(?=\b(?:predicate|logic|lemma)\s)", block)
    return [Item(found[1] or found[2] if (found := DEFINED.match(text)) else "", text)
            for text in texts]


def code_items(text: str) -> list[Item]:
    """Functions with their contracts, and all else that ends in a semicolon."""
    code = sources.blank(sources.NOT_CODE, text)
    bodies = {each.start: each for each in sources.definitions("", text)}
    found, start, at = [], 0, 0
    while mark := re.compile("[{;]").search(code, at):
        at = sources.closing(code, mark.start()) if mark[0] == "{" else mark.end()
        if function := bodies.get(mark.start()):
            found.append(Item(function.name, text[start:function.start], text[function.start:at]))
            start = at
        elif mark[0] == ";":
            prototype = PROTOTYPE.fullmatch(code, start, at)
            found.append(Item(prototype[1] if prototype else "", text[start:at]))
            start = at
    return [*found, Item("", text[start:])]


@cache
def items(text: str) -> list[Item]:
    text = COMMENT.sub(lambda match: match[1] or " ", text)
    text = sources.GHOST_CODE.sub(lambda match: match[1].replace("/@", "/*@").replace("@/", "*/"),
                                  text)
    found = [Item(macro[1] if (macro := sources.MACRO.match(line)) else "", line)
             for line in DIRECTIVE.findall(OWN_INCLUDE.sub("", text))]
    found += [item for block in LOGIC.findall(text) for item in logic_items(block)]
    return found + code_items(LOGIC.sub("", DIRECTIVE.sub("", text)))


def has_contract(name: str, path: str) -> bool:
    return any(item.name == name and re.search(r"\bassigns\b", item.text)
               for each in sources.closure(path) for item in items(sources.read(each)))


def of(name: str, path: str, text: str) -> str:
    """The body of `name`, the contracts and definitions that it reaches, and every lemma."""
    texts = [text, *map(sources.read, sources.closure(path)[1:])]
    everything = [item for each in texts for item in items(each)]
    names = {"", name}
    while True:
        kept = " ".join(item.text + (item.body if item.name == name else "")
                        for item in everything if item.name in names)
        if names >= (used := set(re.findall(r"\w+", kept))):
            return " ".join(kept.split())
        names |= used
