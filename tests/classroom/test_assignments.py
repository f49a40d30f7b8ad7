import numpy as np
import pytest

import lifetable_helpers as lt

CLASS = [f"H0{number}" for number in range(11211001, 11211061)]
KEY = lt.assignment_key(CLASS, "2026")


def counts(number, course="2026"):
    task = lt.assignment(number, course)
    return (*task.first.counts[task.sex], *task.second.counts[task.sex])


def test_every_student_and_every_course_has_its_own_counts():
    assert len({counts(number) for number in CLASS} | {counts(CLASS[0], "2027")}) == len(CLASS) + 1


def test_a_number_keeps_its_counts_in_every_release_and_spelling():
    assert counts("0123456789", "example")[:3] == (125_193, 118_181, 111_258)
    assert counts("0123456789") == counts(123456789) == counts(123456789.0) == counts(" 123 456789")


def test_the_key_is_what_the_students_own_work_gives():
    for number in CLASS[:5]:
        task = lt.assignment(number, "2026")
        result = lt.estimate(task.first, task.second, sex=task.sex, interval=task.dates)
        assert KEY.loc[number, ["level", "e0"]].tolist() == [result.level, result.e0]
        assert "imulated" in repr(task) and 'Course: "2026"' in repr(task)
        assert task.first.unknown_age[task.sex] > 0


def test_the_flaws_blur_the_truth_without_hiding_it():
    assert list(KEY.index) == CLASS and (KEY["cohorts_used"] >= 8).all()
    assert 0.3 < (KEY["level"] - KEY["true_level"]).abs().mean() < 2
    assert np.corrcoef(KEY["level"], KEY["true_level"])[0, 1] > 0.8


@pytest.mark.parametrize(
    ("numbers", "error"),
    [(["7", "007"], "twice"), ([], "empty"), ("123", "a list"), (["1", np.nan], "in quotes")],
)
def test_a_faulty_class_list_is_refused(numbers, error):
    with pytest.raises(lt.InputError, match=error):
        lt.assignment_key(numbers)
