"""What the user has entered: the analyses, their stores, and the files that keep them."""
