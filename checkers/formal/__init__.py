"""The checker that is proved in Coq: `statement` is trusted, and the hints are not."""
