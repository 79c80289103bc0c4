"""The correspondence of each matter: what was assessed, sent and received, in one SQLite file."""
