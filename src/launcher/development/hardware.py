"""Describes the machine that a measurement was taken on."""

import os
import platform
import re
import subprocess
import sys
from pathlib import Path

from launcher.setup import tools


def describe() -> str:
    parts = [_processor(), f"{os.cpu_count()} cores"]
    if sys.platform != "win32":
        parts.append(f"{os.sysconf('SC_PAGE_SIZE') * os.sysconf('SC_PHYS_PAGES') / 2**30:.0f} GiB")
    return ", ".join([*parts, platform.system(), tools.java_version()])


def _processor() -> str:
    if sys.platform == "darwin":
        return subprocess.check_output(["sysctl", "-n", "machdep.cpu.brand_string"], text=True).strip()
    details = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.+)", details.read_text("utf-8")) if details.exists() else None
    return model[1] if model else platform.processor() or platform.machine()
