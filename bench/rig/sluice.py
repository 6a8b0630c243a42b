"""Sluice as its users meet it: a site folder, the command, and the service's HTTP API."""

import json
import os
import re
import time
import urllib.request

from rig.inbox import Inbox
from rig.processes import PROJECT, Usage, output_of, running, wait_until

COMMAND = os.environ.get("SLUICE", str(PROJECT / "sluice"))
SMALL_HEAP = "-Xmx128m"


def step(operation, **arguments):
    return {"operation": operation, "arguments": arguments}


def pipeline(*steps, **arguments):
    return {"kind": "pipeline", "spec": {"arguments": arguments, "steps": steps}}


def watch(selector="*.csv@inbox", **more):
    return step("select", data_selector=selector, processing_type="stream", stable_for="0s", **more)


def loader(target, operation="insert", **more):
    """The main job: what is dropped into the inbox goes to a table, and is removed."""
    transfer = step("transfer", target_data_uri=target, transfer_operation=operation, source_operation="drop", **more)
    return pipeline(watch(), transfer, poll_interval="0.05s", window_interval="0.05s")


class Site:
    """A configuration and its pipelines. They are written as JSON, which is YAML too."""

    def __init__(self, folder, pipelines, connections=None, **settings):
        self.folder = folder
        self.inbox = Inbox(folder / "inbox")
        self.configuration = folder / "sluice.yml"
        (folder / "pipelines").mkdir(parents=True)
        for name, manifest in pipelines.items():
            (folder / f"pipelines/{name}.yml").write_text(json.dumps(manifest))
        spec = {"pipelines": "pipelines", "data-home": "home", "listen": "127.0.0.1:0", **settings,
                "connections": {"inbox": {"uri": "inbox"}, "out": {"uri": "out"}, **(connections or {})}}
        self.configuration.write_text(json.dumps({"kind": "sluice", "spec": spec}))

    def command(self, *arguments):
        return output_of([COMMAND, *arguments, "--config", self.configuration], cwd=self.folder)


class Service:
    def __init__(self, site, java_options, cleanup):
        self.site, self.log = site, site.folder / "service.log"
        log = cleanup.enter_context(open(self.log, "w"))
        self.process = cleanup.enter_context(running(
            [COMMAND, "serve", "--config", site.configuration], stdout=log, stderr=log,
            env={**os.environ, "SLUICE_JAVA_OPTS": java_options}))
        self.usage = Usage(self.process.pid)
        self.address = wait_until(self.address_once_ready, "the service did not start", 0.1)

    def address_once_ready(self):
        self.check()
        try:
            address = re.search(r"127\.0\.0\.1:\d+", (self.site.folder / "home/service.address").read_text())
            if address:
                urllib.request.urlopen(f"http://{address[0]}/health/ready").close()
                return f"http://{address[0]}"
        except OSError:
            pass
        return None

    def check(self):
        if self.process.poll() is not None:
            raise SystemExit("The service has ended:\n" + self.log.read_text()[-2000:])

    def ask(self, path, method="GET"):
        with urllib.request.urlopen(urllib.request.Request(self.address + path, method=method)) as reply:
            return reply.read().decode()

    def metric(self, name):
        """The sum over all labels."""
        values = re.findall(rf"^{name}(?:{{.*}})? (\S+)$", self.ask("/metrics"), re.MULTILINE)
        return sum(map(float, values))

    def load(self, orders):
        return self.site.inbox.drain(orders, self.check)

    def produce(self, name, output):
        """Gives the time from the order to run until the file is there, which it is only when whole and synced.

        Asking the API that often would take a good part of a core from the run.
        """
        path = f"/api/v1/pipelines/{name}"

        def ended_runs():
            return [run for run in json.loads(self.ask(f"{path}/runs?limit=2")) if run["status"] != "running"][:1]

        before = ended_runs()
        start = time.monotonic()
        self.ask(f"{path}/trigger", "POST")
        wait_until(lambda: self.check() or output.exists(), f"{name} did not write {output}; see {self.log}", 0.005)
        seconds = time.monotonic() - start
        wait_until(lambda: ended_runs() != before, f"{name} did not end", 0.05)
        if error := ended_runs()[0]["error"]:
            raise SystemExit(f"{name} failed: {error}")
        return seconds
