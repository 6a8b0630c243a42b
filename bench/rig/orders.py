"""The data of every workload: seeded orders of about 64 bytes, a third of them with a quoted field."""

import csv
import random
from typing import NamedTuple

TYPES = {"id": "bigint", "customer": "text", "city": "text", "amount": "numeric(12,2)", "quantity": "integer",
         "ordered_on": "date", "paid": "boolean", "note": "text"}
COLUMNS = ", ".join(f"{name} {kind}" for name, kind in TYPES.items())
PLACES = ("Porto", "Malmö", "Kyoto", "Accra", "Bogotá", "Gdańsk", "Halifax", "Hobart")
REMARKS = ("", "urgent", "no receipt", '"side gate, after five"', '"marked ""fragile"""', "call on arrival")


class Tally(NamedTuple):
    """What a run's rows are checked by."""

    rows: int
    quantity: int

    @staticmethod
    def parse(text):
        """From a database's answer to `tally_of`."""
        return Tally(*map(int, text.split()))

    @staticmethod
    def of_csv(path, delimiter=","):
        rows = quantity = 0
        with open(path, encoding="utf-8", newline="") as file:
            records = csv.reader(file, delimiter=delimiter)
            column = next(records).index("quantity")
            for record in records:
                rows += 1
                quantity += int(record[column])
        return Tally(rows, quantity)

    def times(self, factor):
        return Tally(self.rows * factor, self.quantity * factor)


def tally_of(table):
    return f"select count(*), coalesce(sum(quantity), 0) from {table}"


def write_file(path, first, count):
    """Writes orders with consecutive ids, and gives the sum of their quantities."""
    chance, total = random.Random(first), 0
    with open(path, "w", encoding="utf-8") as file:
        file.write(",".join(TYPES) + "\n")
        for number in range(first, first + count):
            quantity, cents = chance.randint(1, 39), chance.randint(1, 499_999)
            total += quantity
            day = f"2025-{chance.randint(1, 12):02}-{chance.randint(1, 28):02}"
            file.write(f"{number},customer-{chance.randint(0, 49_999)},{chance.choice(PLACES)},"
                       f"{cents // 100}.{cents % 100:02},{quantity},{day},"
                       f"{chance.choice(('true', 'false'))},{chance.choice(REMARKS)}\n")
    return total


class Orders:
    """A folder of CSV files. It is written once, however many workloads ask for it."""

    def __init__(self, root, files, rows_each, first=1):
        self.folder = root / f"orders-{files}x{rows_each}-from-{first}"
        self.paths = [self.folder / f"{number}.csv" for number in range(files)]
        note = self.folder.with_suffix(".quantity")
        if not note.exists():
            self.folder.mkdir()
            sums = [write_file(path, first + number * rows_each, rows_each) for number, path in enumerate(self.paths)]
            note.write_text(str(sum(sums)))
        self.tally = Tally(files * rows_each, int(note.read_text()))
