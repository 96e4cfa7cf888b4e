"""The stored result: a JSON file, and its table in a Markdown page."""

import json
import os
import platform
import re
import subprocess
from dataclasses import asdict
from pathlib import Path
from typing import Any

from measure import CORES, Row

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


def stored_row(row: Row) -> dict[str, Any]:
    """A row with its verdict, and its target and value as they are printed."""
    value = f"{row.value:.0f}" if row.value >= 100 else f"{row.value:.3g}"
    side = "at most" if row.at_most else "at least"
    return {**asdict(row), "met": row.met, "measured": value + row.unit,
            "target": "no target" if row.bound is None else f"{side} {row.bound:g}{row.unit}"}


def verdict(row: dict[str, Any]) -> str:
    return "–" if row["bound"] is None else "met" if row["met"] else "**missed**"


def markdown(result: dict[str, Any]) -> str:
    host, sections = result["machine"], result["sections"].values()
    cache = f", {host['last_cache_mib']} MiB of last-level cache" if host["last_cache_mib"] else ""
    peers = "".join(f"; {name} {version}" for name, version in host["peers"].items())
    dates = ", ".join(sorted({section["date"] for section in sections}))
    lines = [f"Measured on {dates}: {host['cores']} cores of {host['processor']}{cache}, "
             f"{host['memory_gib']} GiB of memory;",
             f"{host['system']}; {host['compiler']} with `{host['flags']}`{peers}.", "",
             "| What | Target | Measured | Verdict | From |", "|---|---|---|---|---|"]
    for section in sections:
        lines += [f"| {row['what']} | {row['target']} | {row['measured']} | "
                  f"{verdict(row)} | {row['basis']} |"
                  for row in section["rows"]]
    return "\n".join(lines)


def earlier_sections(path: Path, host: dict[str, Any]) -> dict[str, Any]:
    """The sections of a stored result, if it comes from a machine like this one."""
    stored = json.loads(path.read_text()) if path.exists() else {}
    return dict(stored["sections"]) if stored.get("machine") == host else {}


def replace_file(path: Path, text: str) -> None:
    draft = path.with_name(path.name + ".new")
    draft.write_text(text, encoding="utf-8")
    draft.replace(path)


def store(result: dict[str, Any], page: str, folder: Path) -> None:
    """Writes benchmark.json, and `page` with the new table as performance.md."""
    before, after = page[:page.index(BEGIN)], page[page.index(END):]
    replace_file(folder / "benchmark.json", json.dumps(result, indent=1) + "\n")
    replace_file(folder / "performance.md", f"{before}{BEGIN}\n\n{markdown(result)}\n\n{after}")
