"""Finds the JDK and Maven, and provides the jar, the Python environment, the kernel and JupyterLab.

Start at `environment`. It runs before that environment exists, so it uses the standard library alone.
"""
