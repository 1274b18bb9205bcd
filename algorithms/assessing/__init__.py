"""Accounts for a set of sites: coverage, zones, gaps and links, and doubts about them."""
