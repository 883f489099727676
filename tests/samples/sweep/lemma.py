"""The claims of the sample states. Its text is part of them, so it must not change."""


def sparse(instance):
    return len(instance.links) < 2 * instance.sites - 2
