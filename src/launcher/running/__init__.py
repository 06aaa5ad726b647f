"""Executes notebooks, and stores their outputs and pictures.

Start at `execution`. It may use `setup`.
"""
