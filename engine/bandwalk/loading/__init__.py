"""Cases, rule folders and records, from files."""
