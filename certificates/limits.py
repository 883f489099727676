"""Sizes past which input is refused, so that no file can exhaust the machine."""

MAX_SITES = 5_000_000
MAX_LINKS = 20_000_000
MAX_BYTES = 2**30  # of one file, after decompression
MAX_DEPTH = 100  # of nesting in a file
MAX_NUMBER = 2**53 - 1  # in a certificate; every JSON reader holds these exactly
MAX_COEFFICIENT = 2**20  # of a rounded row
MAX_STEPS = 200_000_000  # sites and coefficients visited to check one dual proof
