"""Rasters: the DEM and its surface as terrain, and other bands on its grid."""
