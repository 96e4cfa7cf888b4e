"""Packs the package and the shared library into a wheel, with the standard library alone.

pip calls build_wheel() and build_sdist(). `make wheel` runs `backend.py LIBRARY FOLDER`.
"""

from __future__ import annotations

import base64
import hashlib
import io
import os
import re
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PACKAGE = ROOT / "src/python/stokesmg"
LIBRARY = "libstokesmg.so.1"
VERSION = re.findall(r'define STOKESMG_VERSION "(.*)"', (ROOT / "src/stokesmg.h").read_text("utf-8"))[0]
RELEASE = f"stokesmg-{VERSION}"
# The package goes through ctypes, so one wheel serves every version of Python.
TAG = "py3-none-" + re.sub("[-.]", "_", sysconfig.get_platform())
METADATA = f"""Metadata-Version: 2.1
Name: stokesmg
Version: {VERSION}
Summary: All-at-once multigrid for the Stokes control problem
Requires-Python: >=3.9
Requires-Dist: numpy>=1.21
Provides-Extra: smoothers
Requires-Dist: scipy>=1.8; extra == "smoothers"
""".encode()
WHEEL = f"Wheel-Version: 1.0\nGenerator: stokesmg\nRoot-Is-Purelib: false\nTag: {TAG}\n".encode()


def without_debugging(library: Path) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, LIBRARY)
        subprocess.run([os.environ.get("OBJCOPY", "objcopy"), "--strip-debug", library, copy], check=True)
        return copy.read_bytes()


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def pack(library: Path, folder: Path) -> str:
    """Writes the wheel, the same bytes for the same sources, and returns its name."""
    sources = sorted([*PACKAGE.glob("*.py"), PACKAGE / "py.typed"])
    files = {f"stokesmg/{path.name}": path.read_bytes() for path in sources}
    files[f"stokesmg/{LIBRARY}"] = without_debugging(library)
    files[f"{RELEASE}.dist-info/METADATA"] = METADATA
    files[f"{RELEASE}.dist-info/WHEEL"] = WHEEL
    record = f"{RELEASE}.dist-info/RECORD"
    files[record] = ("".join(record_line(*file) for file in files.items()) + f"{record},,\n").encode()
    wheel = f"{RELEASE}-{TAG}.whl"
    with zipfile.ZipFile(folder / wheel, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    # A make that runs pip must not pass its own variables, such as MPI=1, on to this one.
    environment = {**os.environ, "MAKEFLAGS": f"-j{len(os.sched_getaffinity(0))}", "MPI": ""}
    subprocess.run(["make", f"build/{LIBRARY}"], cwd=ROOT, env=environment, check=True)
    return pack(ROOT / "build" / LIBRARY, Path(wheel_directory))


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    with tarfile.open(Path(sdist_directory, f"{RELEASE}.tar.gz"), "w:gz") as archive:
        for name in "pyproject.toml", "README.md", "Makefile", ".make", "src":
            archive.add(ROOT / name, f"{RELEASE}/{name}",
                        filter=lambda entry: None if "__pycache__" in entry.name else entry)
        info = tarfile.TarInfo(f"{RELEASE}/PKG-INFO")
        info.size = len(METADATA)
        archive.addfile(info, io.BytesIO(METADATA))
    return f"{RELEASE}.tar.gz"


if __name__ == "__main__":
    print(Path(sys.argv[2], pack(Path(sys.argv[1]), Path(sys.argv[2]))))
