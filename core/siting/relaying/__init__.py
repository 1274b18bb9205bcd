"""Finds as few relays as it can that join some points into one network."""
