"""Model life tables."""
