"""Tables of results, written to files and to the clipboard."""
