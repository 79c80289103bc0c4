"""What is done with whole runs: deciding, replaying, comparing and testing."""
