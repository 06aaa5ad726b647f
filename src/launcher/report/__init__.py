"""Turns executed notebooks into the scorecard and its pages.

Start at `reproduce`. It may use `setup` and `running`.
"""
