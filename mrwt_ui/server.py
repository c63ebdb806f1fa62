"""Start the dashboard's web server, from a checkout or an installed wheel."""

import ctypes
import os
import platform
import threading
import time
from pathlib import Path

__all__ = ["APP_DIR", "serve"]

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8
_PACKAGE_DIR = Path(__file__).resolve().parent
_IN_CHECKOUT = not (_PACKAGE_DIR / "dashboard" / "app.py").is_file()

APP_DIR: Path = _PACKAGE_DIR.parent if _IN_CHECKOUT else _PACKAGE_DIR / "dashboard"
"""The folder that holds app.py, pages/ and .streamlit/."""


def serve(port: int | None = None, address: str | None = None) -> None:
    """Serve the dashboard until interrupted, and print its URL.

    The arguments override the STREAMLIT_* environment variables, which override .streamlit/config.toml.
    With no port set anywhere, the first free one from 8501 is taken; port 0 takes any free one.
    """
    _use_one_blas_thread()
    _share_freed_memory()
    from streamlit import net_util
    from streamlit.web.cli import main

    # Streamlit looks outside for this machine's addresses whenever it meets an unknown origin.
    net_util.get_external_ip = net_util.get_internal_ip = lambda: None  # type: ignore[assignment]

    arguments = ["run", str(APP_DIR / "app.py"), "--logger.hideWelcomeMessage=true"]
    if port is not None:
        arguments.append(f"--server.port={port}")
    if address is not None:
        arguments.append(f"--server.address={address}")
    threading.Thread(target=_print_url_when_listening, daemon=True).start()
    main(arguments, prog_name="streamlit", standalone_mode=False)


def _use_one_blas_thread() -> None:
    """Each visitor has a thread and the matrices are small, so BLAS threads would only contend."""
    from threadpoolctl import threadpool_limits

    for name in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
        os.environ[name] = "1"  # for libraries yet to load
    threadpool_limits(1, user_api="blas")  # for those already loaded


def _share_freed_memory() -> None:
    if platform.libc_ver()[0] == "glibc":
        mallopt = ctypes.CDLL(None).mallopt
        # Every run of a page has a new thread, and glibc would keep a separate heap for each of the first many.
        mallopt(_M_ARENA_MAX, 1)
        # It would also hand back each sizing pass's arrays, and the next pass would fault their pages in again.
        mallopt(_M_MMAP_THRESHOLD, 16 << 20)
        mallopt(_M_TRIM_THRESHOLD, 64 << 20)


def _print_url_when_listening() -> None:
    from streamlit import config, runtime

    while not runtime.exists():  # it starts once the socket is bound, which settles the port
        time.sleep(0.05)
    host = config.get_option("server.address")
    if host in (None, "", "0.0.0.0", "::"):
        host = "localhost"
    elif ":" in host:
        host = f"[{host}]"
    scheme = "https" if config.get_option("server.sslCertFile") else "http"
    prefix = config.get_option("server.baseUrlPath").strip("/")
    url = f"{scheme}://{host}:{config.get_option('server.port')}/{prefix}".rstrip("/")
    print(f"mrwt is at {url}/ (Ctrl+C stops it)", flush=True)
