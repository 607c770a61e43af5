"""Acceptance plan: one that is found or typed, beside those that were kept."""
