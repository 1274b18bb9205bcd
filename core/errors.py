"""The two ways in which a run ends early."""


class InputError(ValueError):
    """Something that the caller can put right. The message says what, where and how."""


class Cancelled(Exception):
    """Raised by a `Progress` to stop the work."""
