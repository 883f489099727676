"""Reading which links and sites fail together, and which never fail by themselves."""
