"""What a job is: its typed study, made from an algorithm's arguments or read back from text."""
