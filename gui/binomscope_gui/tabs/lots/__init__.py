"""Lots: an interval and a verdict for each lot, and for all together."""
