"""Holding a record against a new run, another record or what its case expects."""
