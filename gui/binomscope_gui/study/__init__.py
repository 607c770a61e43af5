"""What the user has entered: the settings, the store, and the files that keep them."""
