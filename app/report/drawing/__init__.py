"""A network and its design as SVG."""
