"""Results into styled layers and files."""
