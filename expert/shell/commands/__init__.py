"""The commands of the prompt. Importing a module enters its commands, in the order of `help`."""

# isort: off
from expert.shell.commands import looking, changing, tracing, recording, keeping

__all__ = ["changing", "keeping", "looking", "recording", "tracing"]
