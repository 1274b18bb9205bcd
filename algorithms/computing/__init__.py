"""Hands the inputs to the core, whole or tile by tile."""
