"""Whether time grows in step with the input, and memory not at all. The heap is 128 MB."""

from rig.orders import COLUMNS, Tally
from rig.processes import output_of, wait_until
from rig.sluice import loader
from workloads.loading import into_postgres
from workloads.reading import batch_run, exporter


def scale(bench, what, entries):
    less, more = bench.medians(entries)
    bench.report(f"{what:36}{less:6.2f} s   ten times as many {more:6.2f} s   ratio {more / less:.1f}")


def loads(bench, server, sizes):
    service = bench.serve({"orders": loader("orders@pg")}, {"pg": server.connection})

    def entry(orders):
        return into_postgres(server, "sluice", lambda: service.load(orders), warm_up_runs=1), orders.tally

    return [entry(orders) for orders in sizes]


def rows(bench):
    """10,000,000 rows against 1,000,000, from a file to a table and back"""
    sizes = {"less": bench.orders(1, 1_000_000), "more": bench.orders(1, 10_000_000)}
    server = bench.postgres()
    scale(bench, "1,000,000 rows, file to table", loads(bench, server, sizes.values()))

    server.sql("truncate orders")
    for table, orders in sizes.items():
        server.sql(f"create table {table} ({COLUMNS})")
        server.copy_in(table, orders.paths)
    server.sql("vacuum analyze; checkpoint")
    service = bench.serve({table: exporter(table) for table in sizes}, {"pg": server.connection}, site="export")
    exports = [(batch_run(service, table, "orders.csv", Tally.of_csv, warm_up_runs=1), orders.tally)
               for table, orders in sizes.items()]
    scale(bench, "1,000,000 rows, table to file", exports)


def files(bench):
    """20,000 small files against 2,000"""
    sizes = [bench.orders(2000, 10), bench.orders(20_000, 10)]
    scale(bench, "2,000 files", loads(bench, bench.postgres(), sizes))


def soak(bench):
    """200,000 deliveries through one service: its heap after collection, open files, journal and receipts"""
    orders, rounds = bench.orders(2000, 10), 100
    server = bench.postgres()
    service = bench.serve({"orders": loader("orders@pg")}, {"pg": server.connection})
    home = service.site.folder / "home"
    for done in range(1, rounds + 1):
        service.load(orders)
        if done % 20 == 0 or done == 5:
            bench.check("sluice", server.tally("orders"), orders.tally.times(done))
            journal = sum(path.stat().st_size for path in home.glob("journal.sqlite*")) / 1e6
            bench.report(f"{done * len(orders.paths):7,} deliveries   heap {live_heap(service):.1f} MB"
                         f"   {service.usage.open_files()} open files   journal {journal:.1f} MB"
                         f"   {receipts(server)} receipts")
    wait_until(lambda: receipts(server) == 0, "the receipts were not pruned", 1)


def receipts(server):
    return int(server.sql("select count(*) from sluice_receipts"))


def live_heap(service):
    """In MB. Taking the histogram collects the garbage first, and its last line is the total."""
    histogram = output_of(["jcmd", str(service.process.pid), "GC.class_histogram"])
    return int(histogram.split()[-1]) / 1e6
