"""What is visible: exactly from one cell, and as an estimate from every cell."""
