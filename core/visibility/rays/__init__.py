"""The view from every cell at once, estimated by rays."""
