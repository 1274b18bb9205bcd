"""The account of a set of observers, and the HTML report that tells it."""
