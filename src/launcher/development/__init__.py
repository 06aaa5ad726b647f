"""The commands that need the sources: `checks` is ./lab test, and `bench` is ./lab bench.

It may use `setup`.
"""
