"""Sizes past which input is refused, so that no file can exhaust the machine."""

MAX_SITES = 5_000_000
MAX_LINKS = 20_000_000
MAX_STATED_LINKS = 2_000_000  # that are made from a list of sites only on a certificate's word
MAX_RISKS = 100_000  # groups
MAX_RISK_MEMBERS = 2_000_000  # links and sites, in all groups together
MAX_BYTES = 2**30  # of one file, after decompression
MAX_DEPTH = 100  # of nesting in a file
MAX_NUMBER = 2**53 - 1  # in a certificate; every JSON reader holds these exactly
MAX_DECIMALS = 30  # of a cost
MAX_TOTAL_COST = 10**15  # of all links, as integers; any smaller sum prints exactly as a float
MAX_COEFFICIENT = 2**20  # of a rounded row

# A step is a visit to one site, link or coefficient. Checking a whole certificate may take:
MAX_STEPS = 200_000_000
EARNED_STEPS = 200  # more for each site, link and listed pair that the caller gives
# And this is what things cost:
STORED_STEPS = 20  # an entry that stays in memory
VALUE_STEPS = 10  # a value in the JSON
JOIN_STEPS = 20  # a group at a site of a partition
CLIMB_STEPS = 10  # each link of the network, for a row with heights
SEARCH_STEPS = 5  # each site and link of the network, in a search for one more path
DENSE = 6  # links a site, past which rows leave out the links that tolls cover
LONG_ROW = 200  # coefficients, from which a row is packed
PACKED_STEPS = 2  # a coefficient of such a row, in place of STORED_STEPS
BULK_COEFFICIENTS = 16  # are one step, in a sum of long rows,
BULK_VARIABLES = 64  # and so are this many variables of its proof
