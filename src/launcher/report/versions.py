"""The versions of everything that a result depends on."""

import platform
import re
import zipfile
from importlib.metadata import version

from launcher.project import Project
from launcher.setup import tools


def of(project: Project) -> dict[str, str]:
    with zipfile.ZipFile(project.jar) as jar:
        properties = jar.read("META-INF/multicast-lab/versions.properties").decode("utf-8")
    return {
        **{name.replace("_", " "): number for name, number in re.findall(r"^(\w+)=(\S+)", properties, re.MULTILINE)},
        "Java": tools.java_version(),
        "JJava": version("jjava"),
        "Plotly": version("plotly"),
        "TopoHub": version("topohub"),
        "Python": platform.python_version(),
        "System": f"{platform.system()} {platform.machine()}",
    }
