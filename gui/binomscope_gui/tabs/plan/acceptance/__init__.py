"""Acceptance plans on the Plan tab: one that is found or typed, beside those that were kept."""
