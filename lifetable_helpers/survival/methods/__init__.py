"""Step 5, from cohort ratios to l(x): one module for each way of doing it."""
