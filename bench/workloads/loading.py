"""Files into tables, beside each database's own loader."""

from rig import peers
from rig.bench import Contender
from rig.orders import COLUMNS, TYPES, Tally, tally_of
from rig.processes import timed
from rig.servers import MariaDb, copy_script
from rig.sluice import loader


def big(bench):
    """One CSV of 1,000,000 rows into PostgreSQL, beside psql, Camel and pgloader"""
    insert(bench, bench.orders(1, 1_000_000))


def small(bench):
    """2,000 CSVs of ten rows into PostgreSQL, beside psql, Camel and pgloader"""
    insert(bench, bench.orders(2000, 10))


def into_postgres(server, name, run, **more):
    return Contender(name, run, lambda: server.tally("orders"), lambda: server.sql("truncate orders; checkpoint"), **more)


def insert(bench, orders):
    server = bench.postgres()
    service = bench.serve({"orders": loader("orders@pg")}, {"pg": server.connection})
    baselines = [into_postgres(server, "psql", lambda: timed(server.copy_in, "orders", orders.paths))]
    if not bench.options.no_peers:
        camel = peers.camel(bench.folder / "camel", server, bench.cleanup)
        baselines.append(into_postgres(server, "Camel", lambda: camel.drain(orders)))
    ours = bench.compare(orders.tally, into_postgres(server, "sluice", lambda: service.load(orders)), *baselines)
    if not bench.options.no_peers:
        # One run, since it takes about a minute and has nothing to warm up.
        pgloader = peers.pgloader(bench.folder, server, orders)
        theirs = bench.once(into_postgres(server, "pgloader", lambda: timed(pgloader)), orders.tally)
        bench.report_ratio("pgloader", theirs, ours)


def upsert(bench):
    """An upsert of 1,000,000 rows, half of them new, beside a staging table and `on conflict`"""
    old, new = bench.orders(1, 500_000, first=500_001), bench.orders(1, 1_000_000)
    server = bench.postgres()
    server.sql("alter table orders add primary key (id)")
    service = bench.serve({"orders": loader("orders@pg", "upsert")}, {"pg": server.connection})
    changes = ", ".join(f"{name} = excluded.{name}" for name in TYPES if name != "id")
    script = ("begin; create temporary table staged (like orders);\n" + copy_script("staged", new.paths)
              + f"insert into orders select * from staged on conflict (id) do update set {changes}; commit;")

    def contender(name, run):
        reset = "truncate orders;\n" + copy_script("orders", old.paths) + "checkpoint;"
        return Contender(name, run, lambda: server.tally("orders"), lambda: server.sql(reset), warm_up_runs=1)

    bench.compare(new.tally, contender("sluice", lambda: service.load(new)),
                  contender("psql", lambda: timed(server.sql, script)))


def h2(bench):
    """The big CSV into H2, beside CSVREAD

    Each has the database in its own JVM, with the default heap, and makes its commit durable.
    """
    orders = bench.orders(1, 1_000_000)
    renew = f"drop table if exists orders; create table orders ({COLUMNS})"
    peer = peers.JavaPeer(bench.cleanup, "SqlPeer", f"jdbc:h2:{bench.folder}/peer;WRITE_DELAY=0")
    read = f"insert into orders select * from csvread('{orders.paths[0]}', null, 'charset=UTF-8'); checkpoint sync"
    service = bench.serve({"orders": loader("orders@db")}, {"db": {"uri": "jdbc:h2:./db"}}, heap="")
    site = service.site
    (site.folder / "renew.sql").write_text(renew)
    (site.folder / "tally.sql").write_text(tally_of("orders"))

    def tally():
        printed = site.command("data", "print", "(tally.sql@cd)@db", "--format", "csv")
        return Tally.parse(printed.splitlines()[-1].replace(",", " "))

    bench.compare(
        orders.tally,
        Contender("sluice", lambda: service.load(orders), tally,
                  lambda: site.command("data", "execute", "(renew.sql@cd)@db"), warm_up_runs=1),
        Contender("CSVREAD", lambda: timed(peer.ask, read), lambda: Tally.parse(peer.ask(tally_of("orders"))),
                  lambda: peer.ask(renew), warm_up_runs=1))


def mariadb(bench):
    """The big CSV into MariaDB, beside LOAD DATA LOCAL"""
    orders = bench.orders(1, 1_000_000)
    server = MariaDb(bench.folder / "mariadb", bench.cleanup)
    server.sql(f"create table orders ({COLUMNS})")
    service = bench.serve({"orders": loader("orders@db")}, {"db": server.connection})
    load = f"""load data local infile '{orders.paths[0]}' into table orders character set utf8mb4
        fields terminated by ',' optionally enclosed by '"' escaped by '' ignore 1 lines
        (id, customer, city, amount, quantity, ordered_on, @paid, note) set paid = (@paid = 'true')"""

    def contender(name, run):
        return Contender(name, run, lambda: server.tally("orders"), lambda: server.sql("truncate orders"), warm_up_runs=1)

    bench.compare(orders.tally, contender("sluice", lambda: service.load(orders)),
                  contender("LOAD DATA", lambda: timed(server.sql, load)))
