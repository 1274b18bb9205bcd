"""The problem, the layout and the maps that all siting methods work on."""
