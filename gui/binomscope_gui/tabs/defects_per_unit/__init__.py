"""Defects per unit: Poisson intervals for a count over an exposure."""
