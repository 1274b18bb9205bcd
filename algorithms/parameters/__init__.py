"""What the dialogs ask for. `studies` reads it. Nothing here imports the core."""
