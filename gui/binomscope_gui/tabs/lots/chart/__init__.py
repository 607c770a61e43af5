"""The control chart of the lots: what it computes and shows."""
