"""Methods that add sites one after another."""
