"""Methods that move the sites of a layout."""
