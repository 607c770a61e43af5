"""Precision plan: how many units give an interval of a chosen length."""
