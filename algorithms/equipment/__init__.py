"""Towers, cameras and radios, each in a home of its own behind `interface.py`."""
