"""Batch runs of a warm service that read rows and write a file."""

import csv
import re

from rig import peers
from rig.bench import Contender
from rig.orders import TYPES, Tally
from rig.processes import timed
from rig.sluice import pipeline, step

# It means the same in Tera and in Pebble, and both escape its values.
REPORT = """<table>
{% for order in orders %}<tr class="{% if order.paid %}paid{% else %}open{% endif %}"><td>{{ order.id }}</td>\
<td>{{ order.customer | upper }}</td><td>{{ order.city }}</td><td>{{ order.amount }}</td>\
<td class="quantity">{{ order.quantity }}</td><td>{{ order.ordered_on }}</td>\
<td>{% if order.note %}{{ order.note }}{% endif %}</td></tr>
{% endfor %}</table>
"""


def on_demand(*steps):
    return pipeline(*steps, schedule="manual")


def exporter(table):
    return on_demand(step("select", data_selector=f"{table}@pg"),
                     step("transfer", target_data_uri="orders.csv@out"))


def writing(name, run, path, tally_of_file, **more):
    return Contender(name, run, lambda: tally_of_file(path), lambda: path.unlink(missing_ok=True), **more)


def batch_run(service, name, file, tally_of_file, **more):
    output = service.site.folder / "out" / file
    return writing("sluice", lambda: service.produce(name, output), output, tally_of_file, **more)


def export(bench):
    """A table of 1,000,000 rows to CSV, beside psql"""
    orders = bench.orders(1, 1_000_000)
    server = bench.postgres()
    server.copy_in("orders", orders.paths)
    server.sql("vacuum analyze orders")
    service = bench.serve({"export": exporter("orders")}, {"pg": server.connection})
    theirs = bench.folder / "psql.csv"
    script = f"\\copy orders to '{theirs}' with (format csv, header)"
    bench.compare(
        orders.tally,
        batch_run(service, "export", "orders.csv", Tally.of_csv),
        writing("psql", lambda: timed(server.sql, script), theirs, Tally.of_csv))


def sql(bench):
    """A group-by over the big CSV, beside DuckDB's read_csv given the types"""
    orders = bench.orders(1, 1_000_000)
    query = "select city, count(*) as orders, sum(quantity) as quantity, sum(amount) as amount from {} group by city"
    service = bench.serve(
        {"cities": on_demand(step("select", data_selector="*.csv@data"),
                             step("sql", query=query.format("input")),
                             step("transfer", target_data_uri="cities.csv@out"))},
        {"data": {"uri": str(orders.folder)}})
    peer = peers.JavaPeer(bench.cleanup, "SqlPeer", "jdbc:duckdb:")
    theirs = bench.folder / "duckdb.csv"
    source = f"read_csv('{orders.paths[0]}', header = true, auto_detect = false, columns = {TYPES})"

    def tally_of_groups(path):
        with open(path, encoding="utf-8", newline="") as file:
            groups = list(csv.DictReader(file))
        return Tally(sum(int(group["orders"]) for group in groups), sum(int(group["quantity"]) for group in groups))

    bench.compare(
        orders.tally,
        batch_run(service, "cities", "cities.csv", tally_of_groups),
        writing("read_csv", lambda: timed(peer.ask, f"copy ({query.format(source)}) to '{theirs}'"), theirs,
                tally_of_groups))


def tera(bench):
    """A report of 100,000 rows from a CSV, beside Pebble on the same template"""
    orders = bench.orders(1, 100_000)
    template = bench.folder / "report.html"
    template.write_text(REPORT)
    content = "{% set orders = load.orders.data %}" + REPORT
    service = bench.serve(
        {"report": on_demand(
            {"name": "load", **step("read", files=[{"name": "orders", "file": "0.csv@data"}])},
            step("render", templates=[{"name": "report.html", "content": content}], render="report.html",
                 output="report.html@out"))},
        {"data": {"uri": str(orders.folder)}})
    theirs = bench.folder / "pebble.html"
    peer = peers.JavaPeer(bench.cleanup, "PebblePeer", template, orders.paths[0])

    def tally_of_page(path):
        quantities = re.findall(r'"quantity">(\d+)<', path.read_text(encoding="utf-8"))
        return Tally(len(quantities), sum(map(int, quantities)))

    bench.compare(
        orders.tally,
        batch_run(service, "report", "report.html", tally_of_page, warm_up_runs=5),
        writing("Pebble", lambda: timed(peer.ask, theirs), theirs, tally_of_page, warm_up_runs=5))
