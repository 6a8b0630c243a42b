"""What Sluice costs around the rows: starting, waiting, answering, and sharing the work."""

import json
import shutil
import statistics
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor

from rig.bench import Contender
from rig.inbox import Inbox
from rig.orders import Tally
from rig.processes import timed, wait_until
from rig.sluice import Site, loader, pipeline, step, watch
from workloads.loading import into_postgres
from workloads.reading import writing

# The JVM compiles what an idle service runs only slowly, and that costs more than the polls do.
SETTLING_SECONDS = 180
WATCHING_SECONDS = 30
# Polls a second. One that is woken with a group comes a tenth of a second late.
LEAST_PACE = 0.85


def start(bench):
    """`sluice run` of a one-row pipeline, into a file and into the embedded database"""
    orders = bench.orders(1, 1)
    select = step("select", data_selector="*.csv@data")
    site = Site(bench.folder / "site",
                {"file": pipeline(select, step("transfer", target_data_uri="orders.tsv@out")),
                 "table": pipeline(select, step("replace", target_data_uri="orders@db"))},
                {"data": {"uri": str(orders.folder)}, "db": {"uri": "jdbc:h2:./db"}})

    (site.folder / "empty.sql").write_text("delete from orders")
    site.command("run", "pipelines/table.yml")

    def run(name):
        return lambda: timed(site.command, "run", f"pipelines/{name}.yml")

    def tally_of_table():
        printed = site.command("data", "print", "orders@db", "--format", "jsonl")
        quantities = [json.loads(line)["QUANTITY"] for line in printed.splitlines()]
        return Tally(len(quantities), sum(quantities))

    def empty_table():
        site.command("data", "execute", "(empty.sql@cd)@db")

    to_file = writing("file", run("file"), site.folder / "out/orders.tsv", lambda path: Tally.of_csv(path, "\t"))
    to_table = Contender("table", run("table"), tally_of_table, empty_table)
    file, table = bench.medians([(to_file, orders.tally), (to_table, orders.tally)])
    bench.report(f"to a file {file:.2f} s   to H2 {table:.2f} s")


def poll(bench):
    """An idle poll of a folder with 100,000 kept files, beside find"""
    orders = bench.orders(100_000, 1)
    server = bench.postgres()
    keeper = pipeline(watch("*.csv@data"), step("insert", target_data_uri="orders@pg"), poll_interval="1ms")
    service = bench.serve({"orders": keeper}, {"pg": server.connection, "data": {"uri": str(orders.folder)}}, heap="")
    wait_until(lambda: server.tally("orders") == orders.tally, "the files were not loaded", 1)

    def one_poll():
        """The mean of five in a row."""
        def next_poll(after):
            wait_until(lambda: service.metric("sluice_pipeline_polls_total") > after, "it does not poll", 0.1)
            return service.metric("sluice_pipeline_polls_total"), time.monotonic()

        first, began = next_poll(service.metric("sluice_pipeline_polls_total"))
        last, ended = next_poll(first + 4)
        return (ended - began) / (last - first)

    def find():
        subprocess.run(["find", orders.folder, "-printf", r"%s %T@\n"], stdout=subprocess.DEVNULL, check=True)

    def state(order):
        return lambda: service.ask(f"/api/v1/pipelines/orders/{order}", "POST")

    def rest():
        state("stop")()
        wait_until(lambda: '"stopped"' in service.ask("/api/v1/pipelines/orders"), "the pipeline did not stop", 0.1)

    def resume():
        state("start")()
        polls = service.metric("sluice_pipeline_polls_total")
        wait_until(lambda: service.metric("sluice_pipeline_polls_total") > polls + 2, "it does not poll", 0.2)

    bench.compare(orders.tally, Contender("sluice", one_poll, lambda: server.tally("orders"), resume, warm_up_runs=1),
                  Contender("find", lambda: timed(find), lambda: server.tally("orders"), rest, warm_up_runs=1))


def streams(count, target, **arguments):
    return {f"stream-{number}": pipeline(watch(f"{number}/*.csv@inbox", on_success="drop"),
                                         step("insert", target_data_uri=target), **arguments)
            for number in range(count)}


def idle(bench):
    """Memory, processor time and threads of 10 and of 100 streams that poll each second and find nothing"""
    services = {}
    for count in (10, 100):
        services[count] = bench.serve(streams(count, "orders@db"), {"db": {"uri": "jdbc:h2:./db"}}, heap="",
                                      site=f"site-{count}")
        for number in range(count):
            (services[count].site.inbox.folder / str(number)).mkdir(parents=True)
    time.sleep(SETTLING_SECONDS)
    before = {count: service.usage.cpu_seconds() for count, service in services.items()}
    time.sleep(WATCHING_SECONDS)
    for count, service in services.items():
        usage = service.usage
        share = (usage.cpu_seconds() - before[count]) / WATCHING_SECONDS
        bench.report(f"{count:3} pipelines   {usage.resident_megabytes():.0f} MB resident   {share:.1%} of a core"
                     f"   {usage.threads()} threads")
        states = [each["state"] for each in json.loads(service.ask("/api/v1/pipelines"))]
        bench.check("states", states, ["running"] * count)
        # A service whose pipelines slept on would look the best of all.
        pace = service.metric("sluice_pipeline_polls_total") / count / (SETTLING_SECONDS + WATCHING_SECONDS)
        bench.check(f"at least {LEAST_PACE} polls a second, at {pace:.2f}", pace >= LEAST_PACE, True)


def pages(bench):
    """Answer times of /metrics and the overview, while 100 streams each load a file a second"""
    orders, count, seconds = bench.orders(1, 10), 100, 40
    server = bench.postgres()
    service = bench.serve(streams(count, "orders@pg"), {"pg": server.connection}, heap="")
    folders = [service.site.inbox.folder / str(number) for number in range(count)]
    for folder in folders:
        folder.mkdir(parents=True)

    def feed():
        for second in range(seconds):
            for folder in folders:
                shutil.copyfile(orders.paths[0], folder / ".next")
                (folder / ".next").rename(folder / f"{second}.csv")
                time.sleep(1 / count)

    times = {"/metrics": [], "/": []}
    with ThreadPoolExecutor() as threads:
        feeding = threads.submit(feed)
        while not feeding.done():
            for path, taken in times.items():
                taken.append(timed(service.ask, path) * 1000)
                time.sleep(0.1)
        feeding.result()
    wait_until(lambda: all(Inbox(folder).is_empty() for folder in folders), "files are left", 0.5)
    bench.check("sluice", server.tally("orders"), orders.tally.times(count * seconds))
    for path, taken in times.items():
        warm = taken[len(taken) // 2:]
        bench.report(f"{path:16}median {statistics.median(warm):.0f} ms"
                     f"   95th percentile {statistics.quantiles(warm, n=20)[-1]:.0f} ms")


def nodes(bench):
    """One node against three, on 200 files whose target takes 50 ms for each"""
    orders = bench.orders(200, 10)
    server = bench.postgres()
    server.sql("""create function dawdle() returns trigger language plpgsql as 'begin perform pg_sleep(0.05); return null; end';
        create trigger slow after insert on orders for each statement execute function dawdle()""")

    def group(size):
        inbox = Inbox(bench.folder / f"inbox-{size}")
        for node in range(size):
            bench.serve({f"orders-{size}": loader("orders@pg", processing_type="stream")},
                        {"pg": server.connection, "inbox": {"uri": str(inbox.folder)}},
                        site=f"node-{node}-of-{size}", journal="pg")
        return into_postgres(server, f"{size} nodes", lambda: inbox.drain(orders), warm_up_runs=1), orders.tally

    one, three = bench.medians([group(1), group(3)])
    bench.report(f"one {one:.2f} s   three {three:.2f} s   {one / three:.2f} times as fast")
