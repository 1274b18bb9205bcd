"""The exact viewshed of one observer."""
