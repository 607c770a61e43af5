"""Plan: how many units to inspect."""
