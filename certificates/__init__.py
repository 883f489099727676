"""The shared vocabulary: network, requirement, evidence, certificate. Trusted."""
