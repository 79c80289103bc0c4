"""The engine: checks rule files, matches, walks and writes the record. Knows no ITU-R text."""
