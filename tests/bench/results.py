"""The stored result: a JSON file, and its tables in a Markdown page."""

import json
import os
import platform
import re
import subprocess
from dataclasses import asdict
from pathlib import Path
from typing import Any

from measure import CORES, Row

PAGE = Path("doc/performance.md")
BEGIN, END = "<!-- Written by make bench: begin -->", "<!-- Written by make bench: end -->"
PEER_PACKAGES = {"PETSc": "libpetsc-real-dev", "FreeFEM": "freefem++"}


def output_of(*command: str) -> str:
    """What a command prints, or nothing if it is not there."""
    try:
        return subprocess.run(command, capture_output=True, text=True, check=False).stdout.strip()
    except OSError:
        return ""


def machine(compiler: str) -> dict[str, Any]:
    """The hardware and the software. `compiler` is its command with the flags."""
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    caches = sorted(Path("/sys/devices/system/cpu/cpu0/cache").glob("index*/size"))
    command, _, flags = compiler.partition(" ")
    peers = {name: output_of("dpkg-query", "-W", "-f", "${Version}", package).partition("+")[0]
             for name, package in PEER_PACKAGES.items()}
    return {"processor": model[1] if model else platform.machine(),
            "cores": CORES,
            "last_cache_mib": int(caches[-1].read_text().strip("K\n")) // 1024 if caches else None,
            "memory_gib": round(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30),
            "system": platform.freedesktop_os_release()["PRETTY_NAME"],
            "compiler": output_of(command, "--version").partition("\n")[0],
            "flags": flags,
            "peers": {name: version for name, version in peers.items() if version}}


def printed(value: float, unit: str) -> str:
    return (f"{value:.0f}" if value >= 100 else f"{value:.3g}") + unit


def stored_row(row: Row) -> dict[str, Any]:
    """A row with its verdict, and its target and value as they are printed."""
    side = "at most" if row.at_most else "at least"
    return {**asdict(row), "met": row.met, "measured": printed(row.value, row.unit),
            "target": "no target" if row.bound is None else f"{side} {row.bound:g}{row.unit}"}


def verdict(row: dict[str, Any]) -> str:
    return "–" if row["bound"] is None else "met" if row["met"] else "**missed**"


def table(rows: list[dict[str, Any]]) -> list[str]:
    def line(row: dict[str, Any]) -> str:
        median = "" if row.get("median") is None else f" ({printed(row['median'], row['unit'])})"
        target = "–" if row["bound"] is None else f"{row['target']}: {verdict(row)}"
        return f"| {row['what']} | {row['measured']}{median} | {target} | {row['basis']} |"

    return ["| What | Measured (median) | Target | From |", "|---|---|---|---|", *map(line, rows)]


def markdown(result: dict[str, Any], tables: dict[str, list[str]]) -> str:
    host, sections = result["machine"], result["sections"]
    cache = f", {host['last_cache_mib']} MiB of last-level cache" if host["last_cache_mib"] else ""
    peers = "".join(f"; {name} {version}" for name, version in host["peers"].items())
    dates = ", ".join(sorted({section["date"] for section in sections.values()}))
    lines = [f"Measured on {dates}: {host['cores']} cores of {host['processor']}{cache}, "
             f"{host['memory_gib']} GiB of memory;",
             f"{host['system']}; {host['compiler']} with `{host['flags']}`{peers}."]
    for title, names in tables.items():
        if measured := [name for name in names if name in sections]:
            lines += ["", f"## {title}", "", f"    make bench SECTIONS='{' '.join(measured)}'", "",
                      *table([row for name in measured for row in sections[name]["rows"]])]
    return "\n".join(lines)


def load(path: Path) -> dict[str, Any]:
    return dict(json.loads(path.read_text(encoding="utf-8"))) if path.exists() else {}


def replace_file(path: Path, text: str) -> None:
    draft = path.with_name(path.name + ".new")
    draft.write_text(text, encoding="utf-8")
    draft.replace(path)


def store(result: dict[str, Any], tables: dict[str, list[str]], folder: Path) -> None:
    """Writes benchmark.json, and the manual's page with the new tables. A list of numbers takes one line."""
    page = PAGE.read_text(encoding="utf-8")
    before, after = page[:page.index(BEGIN)], page[page.index(END):]
    text = re.sub(r"\[\n[-+.,\de\s]*\]", lambda numbers: json.dumps(json.loads(numbers[0])),
                  json.dumps(result, indent=1, ensure_ascii=False))
    folder.mkdir(parents=True, exist_ok=True)
    replace_file(folder / "benchmark.json", text + "\n")
    replace_file(folder / PAGE.name, f"{before}{BEGIN}\n\n{markdown(result, tables)}\n\n{after}")
