"""The one exception that bad input raises."""


class InputError(ValueError):
    """A value, file or link that cannot be used. Its message is plain text for the user."""

    def __init__(self, message: str, on_screen: str = "") -> None:
        """`message` names an input by its path, for files; `on_screen` by its label, for the dashboard."""
        super().__init__(message)
        self.on_screen = on_screen or message
