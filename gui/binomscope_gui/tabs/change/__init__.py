"""Detect a change: how many units tell two rates apart."""
