"""The other programs that do the same work. Those in Java are built from ../peers, and stay warm like the service."""

import functools
import subprocess

from rig.inbox import Inbox
from rig.processes import PROJECT, output_of, running, tool

PEERS = PROJECT / "bench/peers"


@functools.cache
def class_path():
    output_of(["mvn", "--batch-mode", "--quiet", "-Dmaven.test.skip=true", "compile", "dependency:build-classpath",
               "-Dmdep.outputFile=target/class-path"], cwd=PEERS)
    return f"{PEERS}/target/classes:" + (PEERS / "target/class-path").read_text()


class JavaPeer:
    """Answers each line that it is sent with one line. Its JVM has the default heap and collector."""

    def __init__(self, cleanup, name, *arguments):
        self.name = name
        self.process = cleanup.enter_context(running(
            ["java", "-Dslf4j.internal.verbosity=ERROR", "-cp", class_path(), f"dev.sluice.bench.{name}", *arguments],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE))
        self.answer()

    def ask(self, line):
        print(line, file=self.process.stdin, flush=True)
        return self.answer()

    def answer(self):
        if line := self.process.stdout.readline():
            return line.strip()
        raise SystemExit(f"{self.name} has ended.")


def camel(folder, postgres, cleanup):
    """Gives the inbox of a running route."""
    folder.mkdir()
    inbox = Inbox(folder / "inbox")
    JavaPeer(cleanup, "CamelPeer", inbox.folder, postgres.url)
    return inbox


def pgloader(folder, postgres, orders):
    """Gives a function that loads all the files with one command."""
    script = folder / "orders.load"
    # It sets room aside for each file, and with the default of 100,000 rows many files exhaust its heap.
    room = ", batch rows = 100, prefetch rows = 100" if len(orders.paths) > 1 else ""
    script.write_text(f"""
        load csv from all filenames matching ~/csv$/ in directory '{orders.folder}' with encoding utf-8
        into postgresql://postgres@127.0.0.1:{postgres.port}/postgres?sslmode=disable target table orders
        with skip header = 1, fields terminated by ',', fields optionally enclosed by '"',
             fields escaped by double-quote{room};
        """)
    command = [tool("pgloader", "pgloader"), "--quiet", "--root-dir", folder / "pgloader", script]
    return lambda: output_of(command)
