"""Layers into arrays. Every oddity of the input is dealt with here, once for all algorithms."""
