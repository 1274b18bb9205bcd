"""Links between masts, and the networks that they make."""
