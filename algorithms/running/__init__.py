"""Runs an algorithm: its base class, its threads, compiling and failures."""
