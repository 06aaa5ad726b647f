"""Sets up, opens, executes, exports and tests the notebooks.

Start at `cli`. It and the modules that it imports at the top use the standard library alone, since they run before the
Python environment exists. The others run inside that environment.
"""
