"""A Python environment that is made on first use and follows its pins."""

import importlib.util
import json
import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from launcher.errors import LabError
from launcher.project import Project
from launcher.setup.lock import locked

_LOCK = "lab.lock"
_ON_WINDOWS = sys.platform == "win32"


def pins(*groups: str) -> list[str]:
    """The requirements in the named files of the requirements folder."""
    folder = Path(__file__).parent / "requirements"
    lines = (line for group in groups for line in (folder / f"{group}.txt").read_text("utf-8").splitlines())
    return [line for line in lines if line and not line.startswith("#")]


def plotly_script() -> Path:
    """Plotly's JavaScript, in the environment that is running."""
    return Path(sysconfig.get_path("purelib"), "plotly", "package_data", "plotly.min.js")


def real_maps() -> Path:
    """TopoHub's maps, in the environment that is running."""
    return Path(sysconfig.get_path("purelib"), "topohub", "data")


@dataclass(frozen=True)
class Environment:
    folder: Path

    @staticmethod
    def of(project: Project) -> "Environment":
        chosen = os.environ.get("LAB_VENV")
        return Environment._in(Path(chosen).expanduser().resolve()) if chosen else Environment(project.root / ".venv")

    @staticmethod
    def _in(folder: Path) -> "Environment":
        # Set-up empties the folder, so it must not hold anyone else's files.
        if folder.exists() and not (folder / _LOCK).exists() and (folder.is_file() or any(folder.iterdir())):
            raise LabError(f"Point LAB_VENV at a new or empty folder: {folder} was not made by ./lab.")
        return Environment(folder)

    def beside(self, purpose: str) -> "Environment":
        """Another environment, for packages that must stay out of this one."""
        return Environment._in(self.folder.with_name(f"{self.folder.name}-{purpose}"))

    @property
    def python(self) -> Path:
        return self.folder / ("Scripts/python.exe" if _ON_WINDOWS else "bin/python")

    @property
    def is_running(self) -> bool:
        return Path(sys.prefix).resolve() == self.folder.resolve()

    @property
    def _record(self) -> Path:
        """Lists what is installed. It is absent while pip runs, so an interrupted set-up starts afresh."""
        return self.folder / "lab-installed.json"

    def provide(self, requirements: Sequence[str]) -> None:
        with locked(self.folder / _LOCK):
            installed = self._installed()
            if installed is not None and set(requirements) <= installed:
                return
            print(f"Installing Python packages in {self.folder} (needed once) ...")
            if installed is None:
                self._create()
            else:
                # Being offline, or asking for a package that is not to be had, must not cost a working environment.
                with tempfile.TemporaryDirectory() as scratch:
                    self._pip("download", "--dest", scratch, *(pin for pin in requirements if pin not in installed))
            self._record.unlink(missing_ok=True)
            self._pip("install", *requirements)
            replaced = set(map(_package, requirements))
            kept = [pin for pin in installed or () if _package(pin) not in replaced]
            self._record.write_text(json.dumps(sorted([*kept, *requirements])), "utf-8")

    def _pip(self, *arguments: str) -> None:
        command = [str(self.python), "-m", "pip", "--quiet", "--disable-pip-version-check", *arguments]
        if subprocess.run(command).returncode != 0:
            # JupyterLab's deepest files pass Windows' limit of 260 characters in all but a short folder.
            shorter = r" If a path was too long, set LAB_VENV to a short one, such as C:\lab." if _ON_WINDOWS else ""
            raise LabError(f"pip could not install the packages (see above). Check the network and try again.{shorter}")

    def _installed(self) -> set[str] | None:
        try:
            # The interpreter is a link to the system's, which an upgrade may have removed.
            subprocess.run([self.python, "-c", "import pip"], check=True, capture_output=True)
            return set(json.loads(self._record.read_text("utf-8")))
        except (OSError, ValueError, subprocess.CalledProcessError):
            return None

    def _create(self) -> None:
        if importlib.util.find_spec("ensurepip") is None:
            raise LabError("Install Python's venv module (the package python3-venv on Debian and Ubuntu).")
        if _ON_WINDOWS and self.is_running:
            raise LabError(f"Deactivate {self.folder} and try again: Windows cannot replace a Python that is running.")
        self._record.unlink(missing_ok=True)
        # When this environment is activated, its own interpreter is about to go.
        base = Path(sys.executable).resolve()
        for entry in self.folder.iterdir():
            if entry.is_dir() and not entry.is_symlink():
                shutil.rmtree(entry)
            elif entry.name != _LOCK:
                entry.unlink()
        if subprocess.run([base, "-m", "venv", self.folder]).returncode != 0:
            raise LabError(f"Python could not make an environment in {self.folder} (see above).")


def _package(requirement: str) -> str:
    return requirement.partition("=")[0].rstrip("<>")
