"""Kernels that find two disjoint paths from a site to the *joined* ones, as Suurballe does.

The first path lies in the core, and is free. The second may run back along it, and such a *run*
then belongs to neither. New links also make old ones idle: a site that joins the core needs no spur
to hang by, and a run within one chain can lose a stretch. The search takes these refunds off its
distances, and so finds chains of exchanges like those of Lin and Kernighan. With negative steps it
is not exact, but its paths are always disjoint, and it finds some if there are any.
"""

from heapq import heappop, heappush

from earwitness.solvers.best.rings.search.workspace import (
    CORE,
    DOWN,
    NONE,
    UP,
    Arc,
    Site,
    Workspace,
    is_bare,
    is_in_chain,
)


def first_path(space: Workspace, source: int, patience: int) -> int:
    """Mark a path of the core to a joined site, and return that site.

    Returns NONE if there is none among the nearest `patience` sites.
    """
    sites, arcs, tally, queue = space.sites, space.arcs, space.tally, space.queue
    tally.clock += 1
    mark = tally.path = tally.clock
    queue[0], sites[source].seen, sites[source].back = source, mark, NONE
    sites[source].place = 0
    done, count = 0, 1
    while sites[queue[done]].joined != tally.goal:
        number = sites[queue[done]].kept
        while number != NONE:
            arc = arcs[number]
            if arc.state == CORE and sites[arc.head].seen != mark:
                sites[arc.head].seen, sites[arc.head].back = mark, arc.twin
                sites[arc.head].place = sites[arc.tail].place + 1
                queue[count] = arc.head
                count += 1
            number = arc.next_kept
        done += 1
        tally.work += 2
        if done == min(count, patience):
            return NONE
    site = sites[queue[done]]
    site.on_path = mark
    while site.back != NONE:
        site = sites[arcs[site.back].head]
        site.on_path = mark
    return queue[done]


def hanging_price(sites: list[Site], arcs: list[Arc], site: Site) -> int:
    """What is saved if a site no longer needs to hang."""
    price = 0
    while site.up != NONE:
        price += arcs[site.up].price
        site = sites[arcs[site.up].head]
        if not is_bare(site):
            break
    return price


def step_back(site: Site, price: int, starts_run: bool) -> tuple[int, int, int]:
    """Go back from a site of the first path, along a link of this price.

    Returns the change in distance, the price of the run's latest stretch, and its refund. That is
    the price of its dearest stretch, or NONE once it has passed a key site and so must stay.
    """
    if starts_run:
        return -price, price, price
    if site.refund == NONE or not is_in_chain(site):
        return max(site.refund, 0), 0, NONE
    stretch = price + site.stretch * is_bare(site)
    refund = max(site.refund, stretch)
    return site.refund - refund, stretch, refund


def second_path(
    space: Workspace, source: int, taken: int, limit: int, patience: int, roaming: int
) -> int:
    """Find a path to a joined site other than `taken`, whose distance stays under `limit`.

    Returns that site, or NONE if it is not among the first `patience`. Each site of the path has
    the arc that led to it as `via`. If that arc ends elsewhere, it is on the first path, and one
    step back came next. Under site failure that is the only way to meet the first path.

    The core is free, so the search would visit all of it before it paid for one more link. It goes
    on from at most `roaming` sites of the core off the first path, and leaves the least distance of
    such a site, or else the limit, in `Tally.escape`.
    """
    sites, arcs, tally = space.sites, space.arcs, space.tally
    tally.clock += 1
    mark = tally.clock
    sites[source].via, sites[source].passed = NONE, 0
    sites[source].distance = 0
    tally.escape = limit
    # Sites that are reached for free wait in the queue, which is quicker and keeps a search local.
    queue, done, count = space.queue, 0, 1
    queue[0], heap = source, [(limit, NONE)]
    while patience and (done < count or len(heap) > 1):
        if done < count and sites[queue[done]].distance <= heap[0][0]:
            tail = queue[done]
            done += 1
        else:
            tail = heappop(heap)[1]
            tally.work += 12
        site = sites[tail]
        distance = site.distance
        tally.work += 2
        if site.settled == mark:
            continue
        if site.joined == tally.goal and tail != taken:
            return tail
        site.settled = mark
        if site.core_degree and site.on_path != tally.path:
            tally.escape = min(tally.escape, distance)
            roaming -= 1
            if roaming < 0:
                continue
        patience -= 1
        for number in range(site.first, site.end):
            tally.work += 1
            arc = arcs[number]
            head, total = sites[arc.head], distance
            if arc.state != CORE and arc.state != DOWN:
                total += arc.price
                if total >= limit:
                    continue
                if arc.state != UP or not is_bare(head):  # or else it was refunded further down
                    total -= hanging_price(sites, arcs, head)
            is_on_path = head.on_path == tally.path
            if is_on_path and head.back == arc.twin:
                continue  # the first path has this link
            is_run = site.on_path == tally.path and site.back == number
            is_met = is_on_path and not is_run and (head.joined != tally.goal or arc.head == taken)
            if is_met and head.place <= site.passed:
                continue  # that would close a ring apart from the two paths
            # The path may stop at the head, and where it meets the first path it may turn back.
            may_stop = not (is_met and tally.by_site)
            for turns_back in range(0 if may_stop else 1, 2 if is_met else 1):
                reached, change, stretch, refund = arc.head, 0, 0, 0
                if turns_back:
                    reached = arcs[head.back].head
                    change, stretch, refund = step_back(head, arcs[head.back].price, True)
                elif is_run:
                    starts_run = site.refund == 0
                    change, stretch, refund = step_back(site, arc.price, starts_run)
                other, label = sites[reached], total + change
                is_nearer = other.seen != mark or label < other.distance
                if is_nearer and label < limit and other.settled != mark:
                    other.seen, other.distance, other.via = mark, label, number
                    other.passed = head.place if is_met else site.passed
                    other.stretch, other.refund = stretch, refund
                    if label == distance and count < len(queue):
                        queue[count] = reached
                        count += 1
                    else:
                        heappush(heap, (label, reached))
    return NONE
