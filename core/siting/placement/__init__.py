"""The rules for where a site may stand, given the others."""
