"""A set of sites: its columns, its evaluation and its layers."""
