"""Plans: their file, their table of sites, and the layers that they point to."""
