"""The rules that decide whether a certificate holds. Trusted."""
