"""What the dialogs ask for. Nothing here imports the core."""
