"""Estimates that come with an interval."""
