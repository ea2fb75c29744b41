"""The manual's commands and code do what it says."""

import re
import shlex
from pathlib import Path

import pytest
from click.testing import CliRunner

from planner.cli import main
from tests.manual.pages import PAGES

_COMMAND = re.compile(
    r"^    (?:\w+=\S+ |\.venv/bin/)?shiftwright (.+(?:\n {10,}\[.+)*)", re.MULTILINE
)
COMMANDS = {name: found for name, text in PAGES.items() if (found := _COMMAND.findall(text))}
SAMPLES = [
    pytest.param(code, id=name)
    for name, text in PAGES.items()
    for code in re.findall(r"```python\n(.*?)```", text, re.DOTALL)
]


def run(*words):
    return CliRunner().invoke(main, words)


@pytest.mark.parametrize("page", COMMANDS)
def test_every_command_and_option_exists(page):
    for command in COMMANDS[page]:
        parameters = main.commands[command.split()[0]].params
        known = {name for each in parameters for name in (*each.opts, *each.secondary_opts)}
        assert set(re.findall(r"--[\w-]+", command)) <= known, command


@pytest.mark.parametrize("page", [name for name in COMMANDS if " my-" in " ".join(COMMANDS[name])])
def test_the_commands_on_an_example_run_in_turn(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    commands = [shlex.split(each, comments=True) for each in COMMANDS[page] if " my-" in each]
    for words in commands:
        result = run(*words, *["--seconds=0.2"] * (words[0] == "solve"))
        # So short a search may leave a Must broken.
        assert result.exit_code in (0, 1), result.output
        assert not isinstance(result.exception, Exception), result.exception
        if "--out" in words:
            assert Path(words[words.index("--out") + 1]).stat().st_size


@pytest.mark.parametrize("code", SAMPLES)
def test_a_code_sample_runs(code, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    run("example", "ward", "my-ward")
    exec(code, {})
    assert capsys.readouterr().out
