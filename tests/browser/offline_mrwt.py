"""The mrwt command, with every look-up or connection beyond loopback refused and reported."""

import os
import sys

LOOPBACK = {None, "localhost", "127.0.0.1", "::1"}
REPORT = "Refused an outside address:"
NO_LOOK_AHEAD = {"MRWT_TEST_NO_LOOK_AHEAD": "1"}  # For its environment. Sizing ahead takes a core for half a minute.


def refuse_outside(event, arguments):
    if event in ("socket.getaddrinfo", "socket.gethostbyname"):
        host = arguments[0]
    elif event in ("socket.connect", "socket.sendto") and isinstance(arguments[1], tuple):
        host = arguments[1][0]
    else:
        return
    if host not in LOOPBACK:
        print(REPORT, host, flush=True)
        raise OSError(f"{REPORT} {host}")


if __name__ == "__main__":
    sys.addaudithook(refuse_outside)
    if NO_LOOK_AHEAD.keys() <= os.environ.keys():
        from mrwt_ui.look_ahead import AHEAD

        AHEAD.want = lambda *_: None
    from mrwt_ui.cli import main

    main()
