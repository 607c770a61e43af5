"""Demonstration plan: how many units show a reliability."""
