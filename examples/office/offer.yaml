# What the other administration offers in its reply.
- {title: Output filter, kind: mitigation, filter: 45 dB, borne_by: active}
