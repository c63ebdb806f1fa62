"""The mrwt command, with every look-up or connection beyond loopback refused and reported."""

import sys

LOOPBACK = {None, "localhost", "127.0.0.1", "::1"}
REPORT = "Refused an outside address:"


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
    from mrwt_ui.cli import main

    main()
