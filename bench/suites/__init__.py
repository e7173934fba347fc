"""The suites of bench/run.py: what each runs, and what it reports."""
