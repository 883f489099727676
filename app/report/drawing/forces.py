"""Opens up the crowded parts of a large layout: links pull, and all sites push each other away.

The push is summed on a grid by a Fourier transform, so that a round takes near-linear time.
"""

import numpy as np
from scipy.fft import fft2, ifft2

from earwitness.report.drawing.coordinates import Points
from earwitness.report.drawing.graph import Graph

_CELLS = 200
_ROUNDS = 200
_FALLOFF = 2.5  # the push is distance ** -_FALLOFF; a gentler one crowds the rim


def opened(graph: Graph, points: Points) -> Points:
    """The layout near `points` in which the forces balance, with a typical link 1 long."""
    site, neighbour = graph.tails, graph.heads
    steps = np.fft.fftfreq(2 * _CELLS, 1 / (2 * _CELLS))
    offsets = steps[:, None] + 1j * steps
    kernel = fft2((offsets / abs(offsets).clip(1) ** (_FALLOFF + 1)).astype(np.complex64))
    velocity = np.zeros_like(points)
    for heat in np.geomspace(1, 0.05, _ROUNDS):
        points = points - complex(points.real.min(), points.imag.min())
        points *= (_CELLS - 1) / max(points.real.max(), points.imag.max())
        cells = (points.real.round() * len(kernel) + points.imag.round()).astype(np.int64)
        crowd = np.bincount(cells, minlength=kernel.size).reshape(kernel.shape)
        push = ifft2(fft2(crowd.astype(np.float32)) * kernel).ravel()[cells]
        along = points[neighbour] - points[site]
        pull = np.zeros_like(points)
        np.add.at(pull, site, along * abs(along))
        # The push is as strong as it must be to keep the layout at its size.
        force = pull - push * np.vdot(points, pull).real / np.vdot(points, push).real
        velocity = 0.7 * velocity + 0.3 * force / abs(force).clip(1e-9)
        points = points + heat * velocity
    scaled: Points = points / np.median(abs(points[neighbour] - points[site]))
    return scaled
