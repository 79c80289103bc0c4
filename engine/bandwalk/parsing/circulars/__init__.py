"""The ITU's circular of satellite filings, BR IFIC (Space), in format SNS v10."""
