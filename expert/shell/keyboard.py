"""Reading lines at a terminal, with history and completion."""

import os
from pathlib import Path

from prompt_toolkit import PromptSession
from prompt_toolkit.history import FileHistory, History, InMemoryHistory
from prompt_toolkit.output import create_output
from prompt_toolkit.output.vt100 import Vt100_Output
from prompt_toolkit.shortcuts import CompleteStyle

from expert.shell.completion import Words
from expert.shell.context import Shell


class Keyboard:
    def __init__(self, shell: Shell) -> None:
        output = create_output()
        if isinstance(output, Vt100_Output):
            # Asking where the cursor is serves menus alone, and stalls a terminal that is silent.
            output.enable_cpr = False
        self._prompter: PromptSession[str] = PromptSession(
            history=_history(),
            completer=Words(shell),
            complete_style=CompleteStyle.READLINE_LIKE,
            output=output,
        )

    def __call__(self, prompt: str) -> str:
        return self._prompter.prompt(prompt)


def _history() -> History:
    try:
        state = os.environ.get("XDG_STATE_HOME") or Path.home() / ".local" / "state"
        path = Path(state, "ship-expert", "history")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.open("a").close()
    except (OSError, RuntimeError):
        return InMemoryHistory()
    return FileHistory(path)
