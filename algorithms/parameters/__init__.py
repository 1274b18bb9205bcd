"""What the dialogs ask for. `reading.inputs` reads it. Nothing here imports the core."""
