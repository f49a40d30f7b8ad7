"""Populations whose answer is known, and their flaws."""
