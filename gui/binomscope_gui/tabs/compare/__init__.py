"""Compare: the answer for x of n, and how far each method can be trusted at that n."""
