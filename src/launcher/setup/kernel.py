"""Describes the Java kernel to Jupyter, inside the project."""

import json
import os
import re
import shlex
import sys
from pathlib import Path

from launcher.errors import LabError
from launcher.project import Project
from launcher.setup import tools
from launcher.setup.environment import plotly_script, real_maps

NAME = "java"
# Whether a model is refused depends on the heap, so stored outputs and timings need the same one on every machine.
STANDARD_HEAP = "4g"
# By default, a third of a notebook's time goes into optimising JShell's compiler, which is never busy for long.
# A solver's or simulator's loops pass these higher counts within milliseconds.
_OPTIMISE_LATER = (
    "-XX:Tier4InvocationThreshold=150000",
    "-XX:Tier4MinInvocationThreshold=18000",
    "-XX:Tier4CompileThreshold=450000",
    "-XX:Tier4BackEdgeThreshold=400000",
)


def heap_option() -> str:
    heap = os.environ.get("LAB_HEAP", "").strip()
    if not heap:
        return "-XX:MaxRAMPercentage=50"
    size = re.fullmatch(r"([1-9]\d*) ?([mg])b?", heap, re.IGNORECASE)
    if size is None:
        raise LabError(f"Set LAB_HEAP to a size such as 8g or 512m, not {heap}.")
    return f"-Xmx{size[1]}{size[2].lower()}"


def further_options() -> list[str]:
    """Splits as a shell does, so quotes keep a path whole, but a backslash stays: it is Windows' separator."""
    words = shlex.shlex(os.environ.get("JJAVA_JVM_OPTS", ""), posix=True)
    words.whitespace_split, words.escape, words.commenters = True, "", ""
    try:
        return list(words)
    except ValueError as error:
        raise LabError("Close the quotation mark in JJAVA_JVM_OPTS.") from error


def command() -> list[str]:
    """Starts JJava itself: its own launcher would cost a second JVM and ignore JAVA_HOME."""
    jjava = Path(sys.prefix, "share", "jupyter", "kernels", "java", "jjava.jar")
    java = tools.java()
    # Tablesaw's ClassGraph uses Unsafe, which newer JDKs warn about at length.
    quiet = ["--sun-misc-unsafe-memory-access=allow"] if tools.jdk_release(java) >= 24 else []
    return [
        java,
        *quiet,
        heap_option(),
        *_OPTIMISE_LATER,
        "-Dfile.encoding=UTF-8",
        f"-Djava.util.logging.config.file={Path(__file__).with_name('logging.properties')}",
        "--add-opens=jdk.jshell/jdk.jshell=ALL-UNNAMED",
        *further_options(),
        "-jar",
        str(jjava),
        "{connection_file}",
    ]


def register(project: Project) -> None:
    """Makes the kernel known to this process and its children, ahead of any other that has its name."""
    folder = project.build / "jupyter"
    spec = {
        "argv": command(),
        "display_name": "Java",
        "language": "java",
        "interrupt_mode": "message",
        # Chart.save embeds the script, so that a saved chart needs no network. RealMaps reads the folder.
        "env": {"MULTICAST_LAB_PLOTLY_JS": str(plotly_script()), "MULTICAST_LAB_TOPOHUB": str(real_maps())},
    }
    (folder / "kernels" / NAME).mkdir(parents=True, exist_ok=True)
    (folder / "kernels" / NAME / "kernel.json").write_text(json.dumps(spec, indent=1), "utf-8")
    os.environ["JUPYTER_PATH"] = str(folder)
