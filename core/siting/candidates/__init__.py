"""Promising places to choose sites from."""
