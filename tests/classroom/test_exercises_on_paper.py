"""The exercises of chapters 1 and 3 to 13, done with a handout and a calculator."""

import numpy as np
import pytest

import lifetable_helpers as lt

NORTH = np.array(
    [
        [1.1119, -2.9287, 0.8507],
        [1.2390, -0.6865, -0.2745],
        [1.1884, 0.0421, -0.5156],
        [1.2046, 0.3037, -0.5656],
        [1.2586, 0.4236, -0.5898],
        [1.2240, 0.4222, -0.5456],
        [1.1772, 0.3486, -0.4624],
    ]
)
DEAD = np.array([0.0718, 0.0494, 0.0656, 0.0715, 0.0946, 0.1077, 0.1306])
COHORTS = np.array([70231, 63298, 56629, 50094, 43542, 36851, 29936, 22849, 31253])
LEVEL_12 = [0.89800, 0.87632, 0.84640, 0.80408, 0.74439, 0.66168, 0.55492, 0.42463, 0.17979]


def between(low, high, share):
    return low + share * (high - low)


# Worked from the rounded numbers that the chapters print, where rounding could cost the mark.
ON_PAPER = {
    "3.1": between(0.61097, 0.64701, 0.7),
    "3.3": [30 - 27.67, 42.5 - 39.71, 55 - 51.83, 67.5 - 63.64, 80 - 76.68],
    "5.1": 11_151_534 * 1.007556,
    "7.1": 20 + 2 * (0.8340 - 0.82660) / (0.85797 - 0.82660),
    "10.1": between(68.556, 71.188, 0.45) - between(58.839, 61.228, 0.38),
    "10.2": [
        between(68.556, 71.188, 0.45),
        between(63.854, 66.395, 0.64),
        between(63.655, 66.082, 0.67),
        between(67.742, 70.221, 0.92),
    ],
    "11.2": 17.5 + 2.5 * 22.81,
    "12.1": 430_000 * 0.97656 * 0.96055,
    "12.2": COHORTS @ LEVEL_12,
    "13.2": (NORTH @ [1, 0.1644, 0.4830]).round(4) * DEAD,
    "13.3": 0.00589 + (0.09189 - 0.00617) + (0.21399 - 0.11199),
    "13.4": 90_762 * 84_926 / 97_072,
}


@pytest.mark.parametrize("number", ON_PAPER)
def test_an_answer_worked_from_the_printed_numbers_is_right(number):
    assert lt.check(number, ON_PAPER[number]).text.startswith("Correct.")


def test_the_answers_that_a_beginner_gave_are_understood():
    before, after = lt.simulate_censuses(12, "female", interval=5)
    assert lt.check("4.3", (after.shift(-1) / before).loc[:70].round(3)).text.startswith("Correct.")
    assert "1,000" in lt.check("13.1", 75.7).text
