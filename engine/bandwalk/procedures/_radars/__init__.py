"""What RS.2065 and RS.2066 share: a radar satellite's plan and its orbit."""
