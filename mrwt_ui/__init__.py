"""The dashboard and the command line. Nothing here is a public interface."""

__all__: list[str] = []
