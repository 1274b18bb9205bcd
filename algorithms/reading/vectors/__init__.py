"""Vector layers: features on the DEM, as observers, cells or roofs."""
