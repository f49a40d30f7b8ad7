"""Exercises, assignments, marking, handouts, the launcher and the site."""
