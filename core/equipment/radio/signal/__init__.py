"""The loss of a radio path, and maps of the signal."""
