"""Accounts for a set of sites: coverage, zones and gaps."""
