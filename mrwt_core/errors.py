"""The one exception that bad input raises."""


class InputError(ValueError):
    """A value, file or link that cannot be used. Its message is plain text for the user."""
