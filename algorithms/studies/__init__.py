"""What a job is: its frozen description, which is made from the arguments of a run."""
