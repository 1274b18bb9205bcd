"""Studies: frozen descriptions of jobs, and how they are built from a run's arguments."""
