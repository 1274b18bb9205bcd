"""Kinds of equipment that cover more or less than a plain line of sight. Each has a folder."""
