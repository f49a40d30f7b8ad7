import subprocess
import sys

import pytest
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

import lifetable_helpers as lt
from lifetable_helpers.classroom import beginners


@pytest.fixture
def run(capsys, monkeypatch, tmp_path):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])
    shell = InteractiveShell.instance(config=Config(HistoryManager={"enabled": False}))
    shell.push({"check": lt.check})
    beginners.install()
    beginners.install()
    yield lambda cell: (shell.run_cell(cell).success, capsys.readouterr().out)
    InteractiveShell.clear_instance()


@pytest.mark.parametrize(
    ("cell", "sentence"),
    [
        ("answer = 0,0768", "decimals with a point"),
        ("answer = 1.234.567", "no thousands marks"),
        ('check("6.1", 0,7917)', "decimals with a point"),
        ("answer = 26.77%\nprint(answer)", "no percent sign"),
        ("answer = 26,07 %  # mine", "no percent sign"),
        ('check("6.1", 26.77%)', "no percent sign"),
        ("answer = b", 'in quotes: "b"'),
        ('check("6.4", B)', 'in quotes: "b"'),
        ("answer = “b”", "straight quotes"),
        ('lt.check("6.1", 1)', "have not been run"),
        ("ratio = a / 2", "the name a yet"),
    ],
)
def test_a_first_slip_gets_one_sentence_and_is_still_an_error(run, cell, sentence):
    succeeded, shown = run(cell)
    assert not succeeded and "Error" in shown
    assert sentence in shown and shown.count("What to do.") == 1


@pytest.mark.parametrize(
    "cell", ["1 / 0", "print('5%)', 1", "7 % 2", "exec('b', {'__name__': 'library'})", "check()"]
)
def test_other_errors_and_sound_code_get_no_advice(run, cell):
    assert "What to do." not in run(cell)[1]


def test_an_answer_is_recorded_though_another_line_follows_it(run):
    cell = "from lifetable_helpers.classroom.answers import hand_in\nhand_in('k', 1.5)\nx = 1"
    assert run(cell) == (True, "hand_in k = 1.5\n")


def test_outside_a_notebook_ipython_is_not_loaded():
    code = f"import sys, {beginners.__name__} as b; b.install(); sys.exit('IPython' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
