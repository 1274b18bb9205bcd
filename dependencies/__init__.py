"""The Python packages that QGIS does not ship: finding what is missing, and installing it."""
