"""The one kind of failure that is shown to the user without a traceback."""


class LabError(Exception):
    """Says what went wrong and what to do about it."""
