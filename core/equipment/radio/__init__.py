"""Siting radios by their signal, as one network."""
