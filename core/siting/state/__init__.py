"""What every siting method works on."""
