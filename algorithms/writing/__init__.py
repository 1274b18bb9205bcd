"""Puts rasters and tables into files, databases and the open project. It computes nothing."""
