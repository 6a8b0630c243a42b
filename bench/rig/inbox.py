"""A folder that Sluice or a peer empties."""

import os
import shutil
import time

from rig.processes import wait_until


class Inbox:
    def __init__(self, folder):
        self.folder = folder

    def drain(self, orders, check=lambda: None):
        """Gives the time from the rename that brings the files until the folder is empty."""
        staged = self.stage(orders)
        start = time.monotonic()
        staged.rename(self.folder)
        wait_until(lambda: check() or self.is_empty(), f"files are left in {self.folder}")
        return time.monotonic() - start

    def stage(self, orders):
        staged = self.folder.with_name("staged")
        shutil.copytree(orders.folder, staged)
        os.sync()
        return staged

    def is_empty(self):
        with os.scandir(self.folder) as entries:
            return next(entries, None) is None
