"""`best`: improve the design and the bound until they meet."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from earwitness.certificates.evidence import Cycle
from earwitness.certificates.problem import Block
from earwitness.solvers.best.proof import write
from earwitness.solvers.best.prover import Prover
from earwitness.solvers.best.search import Search
from earwitness.solvers.dfs import dfs
from earwitness.solvers.interface import Options, Solution
import os

def best(block: Block, options: Options) -> Solution:
    """A design within 3/2 of its bound at any time limit, and optimal if there is time."""
    first = dfs(block, options)
    if options.start is not None and len(options.start) <= len(first.kept):
        first = replace(first, kept=options.start)
    options.progress(len(first.kept), first.bound)
    if len(first.kept) == first.bound:
        return first
    search = Search(block, first.kept, options.seed)
    prover = Prover(block, first.kept, first.bound, options.seed)
    steps = prover.steps()
    effort = 1
    while prover.bound < len(prover.kept) and not options.expired():
        if not os.environ.get("NOSEARCH"): search.run(effort, prover.bound, options.expired)
        prover.kept = search.kept
        left = effort * 1000
        while left > 0 and prover.bound < len(prover.kept) and not options.expired():
            left -= next(steps, 0)
        search.offer(prover.kept)
        if prover.values is not None:
            search.guide(prover.values)
        options.progress(len(prover.kept), prover.bound)
        effort = min(2 * effort, 200)
    evidence = write(prover.tree) if prover.tree else first.evidence
    return Solution(prover.kept, prover.bound, evidence, prover.bound == len(prover.kept))
