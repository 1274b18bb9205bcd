"""Covering models on any sparse matrix of demand (rows) by candidates (columns). No geometry."""
