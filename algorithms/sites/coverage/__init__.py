"""What a set of sites covers: the totals, the zones, the gaps and the view of each site."""
