"""Radios: masts that serve the ground where enough signal arrives, and form one network."""
