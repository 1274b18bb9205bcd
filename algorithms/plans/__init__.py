"""Plans: reading, writing, revising, comparing and reporting on them."""
