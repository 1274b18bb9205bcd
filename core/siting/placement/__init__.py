"""Where a site may stand, given the others."""
