"""Ways to move sites to better cells, one short file for each."""
