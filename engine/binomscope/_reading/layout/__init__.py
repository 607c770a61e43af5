"""Where in a grid the tables and their headers are."""
