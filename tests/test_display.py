import subprocess
import sys

import pandas as pd
from bs4 import BeautifulSoup

import lifetable_helpers as lt
from lifetable_helpers import plots

ODD = r'<script>alert("x")</script> $\frac$ & _co'


def test_a_users_text_stays_text_in_a_table():
    page = BeautifulSoup(lt.show(pd.DataFrame({ODD: [ODD]}, index=[ODD]), ODD).html, "html.parser")
    assert page.find("script") is None and page.get_text().count(ODD) == 4
    assert all(text.count("$") < 2 for text in page.strings)


def test_a_users_text_stays_text_in_a_figure():
    figure = plots.lines({f"_{ODD}": pd.Series([1, 2])}, ODD, ODD)
    assert figure.png().startswith(b"\x89PNG") and len(figure.axes[0].get_legend().texts) == 1


def test_numbers_get_separators_and_ages_get_labels():
    table = pd.DataFrame(
        {"lx": [100_000, None], "gap": [-0.00001, -1.5]}, pd.Index([0, 5], name="age")
    )
    assert lt.show(table, "A").text.split()[4:] == [
        "0–4",
        "100,000",
        "0.0000",
        "5+",
        "–",
        "−1.5000",
    ]


def test_calculating_loads_neither_matplotlib_nor_ipywidgets():
    program = (
        "import sys, lifetable_helpers as lt;"
        "repr(lt.estimate(lt.indonesia(2010), lt.indonesia(2020), sex='male', interval=9.75));"
        "print({'matplotlib', 'ipywidgets'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "set()"
