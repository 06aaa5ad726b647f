"""Finds the programs that the launcher cannot install itself."""

import os
import re
import shutil
import subprocess
from functools import cache
from pathlib import Path

from launcher.errors import LabError

OLDEST_JDK = 17
_BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "microsoft-edge")
_BROWSERS_OFF_PATH = (
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"%ProgramFiles%\Google\Chrome\Application\chrome.exe",
    r"%LocalAppData%\Google\Chrome\Application\chrome.exe",
    r"%ProgramFiles(x86)%\Microsoft\Edge\Application\msedge.exe",
)


def java() -> str:
    """The `java` of JAVA_HOME, as Maven chooses it, or else the one on PATH."""
    home = os.environ.get("JAVA_HOME")
    program = shutil.which("java", path=str(Path(home, "bin")) if home else None)
    if program is None and home:
        raise LabError(f"Point JAVA_HOME at a JDK {OLDEST_JDK} or later, or unset it: {home} holds no bin/java.")
    if program is None:
        raise LabError(f"Install a JDK, version {OLDEST_JDK} or later: there is no java on PATH.")
    jdk_release(program)
    return program


@cache
def jdk_release(program: str) -> int:
    """The major version of a `java`, which is refused if it cannot run the kernel."""
    modules = subprocess.run([program, "--list-modules"], capture_output=True, text=True, errors="replace").stdout
    version = re.search(r"^java\.base@(\d+)", modules, re.MULTILINE)
    if version is None or int(version[1]) < OLDEST_JDK:
        found = f"is Java {version[1]}" if version else "is older or does not start"
        raise LabError(f"Install a JDK, version {OLDEST_JDK} or later: {program} {found}.")
    if "jdk.jshell@" not in modules:
        raise LabError(f"Install a full JDK, version {OLDEST_JDK} or later: {program} is a runtime without JShell.")
    return int(version[1])


def javac() -> str:
    """Debian's runtime package has JShell, and comes with Maven, but cannot build the library."""
    program = Path(java())
    compiler = shutil.which("javac", path=os.pathsep.join([str(program.resolve().parent), str(program.parent)]))
    if compiler is None:
        raise LabError(f"Install a full JDK, version {OLDEST_JDK} or later: {program} is a runtime without javac.")
    return compiler


def java_version() -> str:
    answer = subprocess.run([java(), "--version"], capture_output=True, text=True, errors="replace").stdout
    return " ".join(answer.split()[:2])


def maven() -> str:
    program = shutil.which("mvn")
    if program is None:
        raise LabError("Install Maven 3.8 or later to build the library: there is no mvn on PATH.")
    return program


def chromium() -> str | None:
    """The browser that LAB_CHROMIUM names, or else any of the Chromium family."""
    if named := os.environ.get("LAB_CHROMIUM"):
        if program := shutil.which(named):
            return program
        raise LabError(f"Point LAB_CHROMIUM at a browser, or unset it: {named} is not a program.")
    candidates = (*_BROWSERS, *map(os.path.expandvars, _BROWSERS_OFF_PATH))
    return next(filter(None, map(shutil.which, candidates)), None)
