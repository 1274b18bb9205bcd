"""The parameter declarations of the dialogs. Nothing here imports the core."""
