"""What both the plugin and the core need: translation, threads and working folders."""
