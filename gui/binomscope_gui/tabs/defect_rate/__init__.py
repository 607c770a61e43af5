"""Defect rate: Poisson intervals for a count over an exposure."""
