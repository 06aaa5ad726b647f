"""Runs Maven, and builds the jar when it is stale."""

import os
import subprocess
import sys
import time
import zipfile

from launcher.errors import LabError
from launcher.project import Project
from launcher.setup import tools
from launcher.setup.lock import locked


def run(project: Project, *arguments: str) -> bool:
    """Whether Maven succeeded."""
    tools.javac()
    # A build is over before the optimising compiler pays off. Debian's Maven prints colour resets even to a file.
    settings = {"MAVEN_OPTS": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Djansi.noreset=true", **os.environ}
    command = [tools.maven(), "--batch-mode", "--no-transfer-progress", "-Dstyle.color=never", *arguments]
    return subprocess.run(command, cwd=project.root, env=settings).returncode == 0


def jar_is_stale(project: Project) -> bool:
    # A build that was cut short leaves a file without the zip directory.
    if not zipfile.is_zipfile(project.jar):
        return True
    if not project.has_sources:
        return False
    # Folders count too: their time shows that a file was deleted.
    sources = [project.root / "pom.xml", *(project.root / "src" / "main").rglob("*")]
    return max(path.lstat().st_mtime for path in sources) > project.jar.stat().st_mtime


def provide_jar(project: Project) -> None:
    with locked(project.build / "jar.lock"):
        if not jar_is_stale(project):
            return
        if not project.has_sources:
            raise LabError(f"Unpack multicast-lab.zip again: {project.jar} is missing or damaged.")
        print("Building the library ...")
        started = time.time()
        if not run(project, "--quiet", "-Pjar-only", "package"):
            held = (
                " Windows locks the jar while a notebook uses it: stop JupyterLab." if sys.platform == "win32" else ""
            )
            raise LabError(f"Maven could not build the library (see above).{held}")
        # A file saved during the build must count as newer.
        os.utime(project.jar, (started, started))
