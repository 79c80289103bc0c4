"""From the ITU's circular of filings to an assessed case for each network and passive band."""
