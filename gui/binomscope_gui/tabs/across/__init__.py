"""Across n: curves against n, the heat map, and the three groups."""
