"""The function that a sample state maximises. Its text is part of it, so it must not change."""


def spare_links(instance):
    return len(instance.links) / instance.optimum
