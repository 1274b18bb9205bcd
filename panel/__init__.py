"""The plan panel, in which the coverage follows an edit. Only the desktop imports it."""
