"""Tables: their text, their numbers, and what the names of their columns mean."""
