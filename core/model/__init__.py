"""What is looked at and from where: cells, terrain, sights and sets of cells."""
