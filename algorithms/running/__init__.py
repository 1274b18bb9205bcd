"""The frame around a run: its threads, and its place in the desktop."""
