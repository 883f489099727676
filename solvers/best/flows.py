"""Small cuts and cut sites in a graph with capacities."""

from collections.abc import Iterator, Sequence

TOLERANCE = 1e-3  # a cut that falls short by less is not worth a row

Capacities = list[dict[int, float]]  # for each node, by neighbour


class DepthFirst:
    """A depth-first search from some roots. Each subtree is a slice of `order`."""

    def __init__(self, around: Capacities, roots: Sequence[int]) -> None:
        self.order: list[int] = []
        self.rank = [-1] * len(around)
        self.components: list[slice] = []
        self.hanging: dict[int, list[slice]] = {}  # the subtrees that each cut node cuts off
        for root in roots:
            if self.rank[root] < 0:
                self._search(around, root)

    def _search(self, around: Capacities, root: int) -> None:
        order, rank = self.order, self.rank
        rank[root] = len(order)
        order.append(root)
        low = {root: rank[root]}
        stack = [(root, iter(around[root]))]
        while stack:
            node, neighbours = stack[-1]
            for neighbour in neighbours:
                if rank[neighbour] < 0:
                    low[neighbour] = rank[neighbour] = len(order)
                    order.append(neighbour)
                    stack.append((neighbour, iter(around[neighbour])))
                    break
                low[node] = min(low[node], rank[neighbour])
            else:
                stack.pop()
                if stack:
                    parent = stack[-1][0]
                    low[parent] = min(low[parent], low[node])
                    if low[node] >= rank[parent]:
                        self.hanging.setdefault(parent, []).append(slice(rank[node], len(order)))
        if len(self.hanging.get(root, ())) == 1:
            del self.hanging[root]
        self.components.append(slice(rank[root], len(order)))


class Flows:
    """Finds cuts by augmenting paths, and counts the nodes that it visits."""

    def __init__(self, around: Capacities) -> None:
        self._around = around
        self._residual = [dict(neighbours) for neighbours in around]
        self.visits = 0  # for the latest probe

    def weak_sides(
        self, probes: Sequence[int], need: float, removed: int | None = None
    ) -> Iterator[list[int] | None]:
        """For each probe, the nodes that it reaches if it cannot send `need` to earlier probes.

        Some probe fails if any cut between probes is below `need`. The flow of one probe is left
        in place, since to the next it is a circulation through the sinks. If probes follow each
        other along the graph, paths then stay short: the way back along that flow is free.
        """
        residual, sinks = self._residual, {probes[0]}
        moved = [] if removed is None else [(node, removed) for node in self._around[removed]]
        for u, v in moved:
            residual[u][v] = 0
        for probe in probes[1:]:
            missing, side, self.visits = need, None, 3
            while missing > TOLERANCE:
                came_from, node = self._reach(probe, sinks)
                self.visits += len(came_from)
                if node is None:
                    side = list(came_from)
                    break
                path = []
                while node != probe:
                    path.append((came_from[node], node))
                    node = came_from[node]
                amount = min(missing, *(residual[u][v] for u, v in path))
                for u, v in path:
                    residual[u][v] -= amount
                    residual[v][u] += amount
                missing -= amount
                moved += path
            yield side
            sinks.add(probe)
        for u, v in moved:
            residual[u][v] = residual[v][u] = self._around[u][v]

    def _reach(self, source: int, sinks: set[int]) -> tuple[dict[int, int], int | None]:
        """A breadth-first tree, grown until it meets a sink, and that sink."""
        residual = self._residual
        came_from = {source: source}
        queue = [source]
        for node in queue:
            for neighbour, capacity in residual[node].items():
                if capacity > 1e-9 and neighbour not in came_from:
                    came_from[neighbour] = node
                    if neighbour in sinks:
                        return came_from, neighbour
                    queue.append(neighbour)
        return came_from, None
