"""One workload's folder and servers, and the side-by-side timing of its contenders."""

import shutil
import statistics
from typing import Callable, NamedTuple

from rig.orders import COLUMNS, Orders
from rig.servers import Postgres
from rig.sluice import SMALL_HEAP, Service, Site


class Contender(NamedTuple):
    """`run` does the work and gives its time. Before it comes `reset`, and after it `result`, which is checked."""

    name: str
    run: Callable
    result: Callable
    reset: Callable = lambda: None
    warm_up_runs: int = 2


class Bench:
    def __init__(self, name, root, options, cleanup):
        self.name, self.root, self.options, self.cleanup = name, root, options, cleanup
        self.folder = root / name
        self.folder.mkdir()
        cleanup.callback(shutil.rmtree, self.folder)

    def orders(self, files, rows_each, first=1):
        return Orders(self.root, files, rows_each, first)

    def postgres(self):
        """A server with an empty table `orders`."""
        server = Postgres(self.folder / "postgres", self.cleanup)
        server.sql(f"create table orders ({COLUMNS})")
        return server

    def serve(self, pipelines, connections=None, heap=SMALL_HEAP, site="site", **settings):
        java_options = heap
        if folder := self.options.profile:
            folder.mkdir(parents=True, exist_ok=True)
            recording = folder.resolve() / f"{self.name}-{site}.jfr"
            java_options += f" -XX:StartFlightRecording=settings=profile,filename={recording}"
        return Service(Site(self.folder / site, pipelines, connections, **settings), java_options, self.cleanup)

    def check(self, who, found, expected):
        if found != expected:
            raise SystemExit(f"{self.name}, {who}: expected {expected}, found {found}")

    def once(self, contender, expected):
        contender.reset()
        seconds = contender.run()
        self.check(contender.name, contender.result(), expected)
        return seconds

    def medians(self, entries):
        """Runs (contender, expected result) pairs in turns, so that a drift of the machine falls on all alike."""
        for contender, expected in entries:
            for _ in range(contender.warm_up_runs):
                self.once(contender, expected)
        turns = [[self.once(*entry) for entry in entries] for _ in range(self.options.runs)]
        return [statistics.median(times) for times in zip(*turns)]

    def compare(self, expected, sluice, *baselines):
        """Reports the ratio to each baseline, and gives Sluice's time."""
        ours, *theirs = self.medians([(contender, expected) for contender in (sluice, *baselines)])
        for baseline, seconds in zip(baselines, theirs):
            self.report_ratio(baseline.name, seconds, ours)
        return ours

    def report_ratio(self, baseline, theirs, ours):
        self.report(f"{baseline:16}{theirs:7.2f} s   sluice {ours:6.2f} s   ratio {ours / theirs:.2f}")

    def report(self, text):
        print(f"{self.name:9}{text}", flush=True)
