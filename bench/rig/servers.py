"""Private database servers on loopback, with their default settings."""

import glob
import os
import shutil
import subprocess

from rig.orders import Tally, tally_of
from rig.processes import free_port, output_of, running, tool, wait_until


class Server:
    def sql(self, script):
        return output_of(self.client, input=script)

    def tally(self, table):
        return Tally.parse(self.sql(tally_of(table)))


class Postgres(Server):
    def __init__(self, folder, cleanup):
        psql = tool("psql", "postgresql")
        self.tools = max(glob.glob("/usr/lib/postgresql/*/bin"))
        self.owner = "postgres" if os.geteuid() == 0 else None
        self.folder, self.port = folder, free_port()
        self.url = f"jdbc:postgresql://127.0.0.1:{self.port}/postgres"
        self.connection = {"uri": self.url, "user": "postgres"}
        self.client = [psql, "-XAtq", "-F", " ", "-v", "ON_ERROR_STOP=1", "-h", "127.0.0.1", "-p", str(self.port),
                       "-U", "postgres"]
        folder.mkdir()
        if self.owner:
            shutil.chown(folder, self.owner)
        self.control("initdb", "-U", "postgres", "-A", "trust", "-E", "UTF8", "--locale", "C")
        self.control("pg_ctl", "-w", "-l", folder / "log", "-o", f"-p {self.port} -h 127.0.0.1 -k {folder}", "start")
        cleanup.callback(self.control, "pg_ctl", "-w", "-m", "immediate", "stop")

    def control(self, name, *arguments):
        output_of([f"{self.tools}/{name}", "-D", self.folder / "data", *arguments], user=self.owner, cwd=self.folder)

    def copy_in(self, table, paths):
        self.sql(copy_script(table, paths))


def copy_script(table, paths):
    return "".join(f"\\copy {table} from '{path}' with (format csv, header)\n" for path in paths)


class MariaDb(Server):
    def __init__(self, folder, cleanup):
        server = tool("mariadbd", "mariadb-server-core")
        port = free_port()
        self.connection = {"uri": f"jdbc:mariadb://127.0.0.1:{port}/bench", "user": "root"}
        client = [tool("mariadb", "mariadb-client-core"), "--no-defaults", "-N", "-h", "127.0.0.1", "-P", str(port),
                  "-u", "root", "--local-infile", "--default-character-set=utf8mb4"]
        settings = ["--no-defaults", f"--datadir={folder}"] + (["--user=root"] if os.geteuid() == 0 else [])
        output_of([tool("mariadb-install-db", "mariadb-server-core"), *settings, "--skip-test-db",
                   "--auth-root-authentication-method=normal"])
        cleanup.enter_context(running(
            [server, *settings, "--bind-address=127.0.0.1", f"--port={port}", f"--socket={folder}/socket"],
            stderr=subprocess.DEVNULL))
        create = [*client, "-e", "create database bench character set utf8mb4"]
        wait_until(lambda: subprocess.run(create, capture_output=True).returncode == 0, "MariaDB did not start", 0.2)
        self.client = [*client, "bench"]
