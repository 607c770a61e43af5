"""One sample: the rate, its verdict, and how far each method can be trusted."""
