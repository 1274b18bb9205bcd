"""Where to put observers. Every method takes a `Problem` and returns a `Siting`."""
