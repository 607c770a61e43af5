"""Two samples: the difference or the ratio of two rates, and how far its interval can be trusted."""
