"""Methods that choose all the sites at once."""
