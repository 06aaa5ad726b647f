"""Starts each notebook that is made in JupyterLab with the cell that loads the library."""

import os
from pathlib import Path
from typing import Any

from jupyter_server.services.contents.filemanager import AsyncFileContentsManager
from nbformat.v4 import new_code_cell

JAR = "MULTICAST_LAB_JAR"


def add_set_up(model: dict[str, Any], path: str, contents_manager: AsyncFileContentsManager) -> None:
    """Jupyter's pre-save hook. Only a notebook that the server has just made has no cell at all."""
    if model["type"] != "notebook" or model["content"]["cells"]:
        return
    jar = Path(os.environ[JAR])
    folder = Path(contents_manager.root_dir, path.strip("/")).parent.resolve()
    # Within the project, a relative path lets the notebook move with it.
    name = (Path(os.path.relpath(jar, folder)) if folder.is_relative_to(jar.parents[1]) else jar).as_posix()
    quoted = f'"{name}"' if " " in name else name
    start = "multicastlab.notebook.Lab.start(); // Run this cell first. Then help() shows where to start."
    model["content"]["cells"] = [new_code_cell(f"%classpath {quoted}\n{start}"), new_code_cell()]
