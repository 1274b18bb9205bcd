"""Meets a list of requirements at the least cost, or as far as a count or a budget allows."""
