"""Setting an office up, and putting its files to use."""
