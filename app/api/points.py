"""Failures and routes in the caller's own nodes."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, TypeVar

from earwitness.api.graphs import Given
from earwitness.jobs.findings import Hazard, PointOfFailure, WeakPoint
from earwitness.jobs.routes import Route

_Point = TypeVar("_Point", bound=Hazard | PointOfFailure | WeakPoint)
_WITH_SITES = "link", "pair", "cut_off", "unsupplied_sites"


def own_points(network: Given, points: Iterable[_Point]) -> list[_Point]:
    """Failures, with what they cut off."""

    def own(point: _Point) -> _Point:
        parts: dict[str, Any] = {
            name: tuple(map(network.node, sites))
            for name in _WITH_SITES
            if (sites := getattr(point, name, None))
        }
        if point.site is not None:
            parts["site"] = network.node(point.site)
        return replace(point, **parts)

    return list(map(own, points))


def own_routes(network: Given, routes: Iterable[Route]) -> list[Route]:
    """Routes, with the failures on them."""
    return [
        replace(
            route,
            site=network.node(route.site),
            partner=None if route.partner is None else network.node(route.partner),
            sites=list(map(network.node, route.sites)),
            avoids=own_points(network, route.avoids),
            unavoidable=own_points(network, route.unavoidable),
        )
        for route in routes
    ]
