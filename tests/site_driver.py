"""A built site on loopback, and its JupyterLite driven in Chromium."""

import os
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from lab_driver import NOTEBOOK, PATIENCE

CELLS = f"{NOTEBOOK}.model.toJSON().cells"


def find_pyodide():
    """The folder named by LIFETABLE_PYODIDE, or .pyodide in the project, or None."""
    folder = Path(os.environ.get("LIFETABLE_PYODIDE") or Path(__file__).parents[1] / ".pyodide")
    return folder if (folder / "pyodide-lock.json").is_file() else None


class _Handler(SimpleHTTPRequestHandler):
    def log_request(self, code="-", size="-"):
        path = Path(self.translate_path(self.path))
        self.server.sent.append((self.path, path.stat().st_size if code == 200 else 0))

    def log_message(self, *_):
        pass


@contextmanager
def serving(folder):
    """Yield the address of `folder`, and a growing list of each path asked for and its bytes."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Handler, directory=folder)) as server:
        server.sent = []
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/", server.sent
        finally:
            server.shutdown()


def new_page(browser):
    """A page in a browser that has never seen the site."""
    context = browser.new_context(viewport={"width": 1280, "height": 1000})
    context.set_default_timeout(PATIENCE * 1000)
    return context.new_page()


def wait_for_notebook(page):
    page.wait_for_function(f"window.jupyterapp && {NOTEBOOK}?.sessionContext?.session?.kernel")
    page.wait_for_function(f"{NOTEBOOK}.context.isReady")
    page.wait_for_selector("#jupyterlab-splash", state="detached")
