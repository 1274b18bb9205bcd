"""Methods that start from a plan: where else its sites could stand, and choosing them again."""
