"""A row for every student and for every stray file: whose a file is, and how it stands."""

import re
from dataclasses import dataclass, field

from ...errors import InputError
from ...language import phrase, tr
from ..assignments import Assignment, assignment, plain_number, simulate_assignment
from .class_list import Student
from .course import Course, fingerprint, plain_name
from .grading import Mark, grade, search
from .returned import Returned

MARKED, MISSING, REPEATED = phrase("marked"), phrase("missing"), phrase("repeated")
UNRUN, DAMAGED, STRAY = phrase("not run"), phrase("damaged"), phrase("not in the list")
OTHER_COUNTS, BY_EYE = phrase("other counts"), phrase("check by eye")

_MOST_NUMBERS = 100_000


@dataclass
class Result:
    """The student reads the `notes` too. `for_teacher` may name other students."""

    student: Student
    status: str
    file: str = ""
    notes: list[str] = field(default_factory=list)
    for_teacher: list[str] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    written: dict[str, str] = field(default_factory=dict)
    task: Assignment | None = None
    truth: dict[str, float] = field(default_factory=dict)

    @property
    def points(self) -> float | None:
        given = [mark.points for mark in self.marks if mark.points is not None]
        return sum(given) if given else None


def _named_in(file: str, students: list[Student]) -> Student | None:
    """The one student whose number, or else whose whole name, is in a file's path."""

    def words(text: str) -> str:
        return (
            "_" + "_".join(word.lstrip("0") for word in re.findall(r"[^\W_]+", text.upper())) + "_"
        )

    for part in ("number", "name"):
        texts = {student: words(getattr(student, part)) for student in students}
        found = [each for each, text in texts.items() if len(text) > 4 and text in words(file)]
        if len(found) == 1:
            return found[0]
    return None


def _printed_numbers(output: str) -> list[float]:
    """Every number in some text, read with each of the two decimal marks."""
    numbers = []
    for text in re.findall(r"\d[\d.,]{0,30}\d", output)[:_MOST_NUMBERS]:
        for plain in {text.replace(",", ""), text.replace(".", "").replace(",", ".")}:
            if plain.count(".") < 2:
                numbers.append(float(plain))
    return numbers


def _mark_practice(result: Result, course: Course, returned: Returned) -> None:
    """Mark notebooks/assignment.ipynb, on the counts of whichever course name the student ran."""
    printed = _printed_numbers(returned.output)
    shown = re.findall(r': "(.{0,100}?)"\. ', returned.output)[:3]
    spellings = [course.name, course.name.lower(), course.name.upper(), course.name.title()]
    numbers = [result.student.number, returned.student or result.student.number]
    names = [course.name, returned.course or "", *shown, *spellings, "example", ""]
    for number, name in dict.fromkeys((number, name) for number in numbers for name in names):
        task = assignment(number, name)
        if set(task.first.counts[task.sex]) <= set(printed):
            break
    else:
        result.status = OTHER_COUNTS
        result.notes.append(tr("Its outputs do not show the counts of this student and course."))
        return
    if name != course.name:
        slip = tr(
            'It uses the course name "{used}", not "{course}", and so has other counts. '
            "It is marked on those.",
            used=name,
            course=course.name,
        )
        result.notes.append(slip)
    if number != result.student.number:
        result.notes.append(tr("It uses the counts of student number {number}.", number=number))
    result.task, result.truth = simulate_assignment(number, name)
    result.status, result.marks = BY_EYE, list(search(task, printed))
    result.for_teacher.append(tr("It has no answer cells, so its outputs were searched."))


def _mark_file(student: Student, course: Course, returned: Returned) -> Result:
    result = Result(student, MARKED, returned.file, written=returned.written)
    task, result.truth = course.simulate(student)
    result.task = task
    if returned.damage:
        result.status, result.notes = DAMAGED, [returned.damage]
    elif returned.counts and returned.counts != fingerprint(task):
        result.status = OTHER_COUNTS
        other = tr(
            'It was issued for the course "{course}". That name or its secret differs from yours.',
            course=returned.course,
        )
        result.notes.append(other)
    elif returned.answers or returned.errors:
        result.marks = list(grade(task, returned.answers, returned.errors))
    elif returned.counts or not returned.output.strip():
        result.status = UNRUN
        result.notes.append(
            tr("No answer is saved in it. Run all its cells, save, and send it again.")
        )
    elif course.secret:  # Anyone can call the practice notebook's key, so it earns nothing here.
        result.status = OTHER_COUNTS
        result.notes.append(
            tr("It is not the notebook that was issued. Work in that one, and send it.")
        )
    else:
        _mark_practice(result, course, returned)
    return result


def _mark_student(student: Student, course: Course, files: list[Returned]) -> Result:
    """Of several files, the one that counts has the most answers, and then is the newest."""
    if not files:
        task, truth = course.simulate(student)
        return Result(student, MISSING, "", [tr("No notebook came back.")], task=task, truth=truth)
    tried = [(_mark_file(student, course, each), each) for each in files]
    tried.sort(key=lambda p: (bool(p[0].marks), not p[1].damage, len(p[1].answers), p[1].saved))
    *others, (result, _) = tried
    for other, returned in others:
        if result.status == MARKED and not returned.damage:
            result.status = REPEATED
        if other.points is None:
            also = tr("Also returned: {file} ({status}).", file=other.file, status=tr(other.status))
        else:
            also = tr(
                "Also returned: {file}, worth {points:g}.", file=other.file, points=other.points
            )
        result.for_teacher.append(also)
    return result


def _note_borrowed_counts(results: list[Result]) -> None:
    def total(counts: object) -> float | None:
        return round(sum(counts.tolist()), 0) if hasattr(counts, "tolist") else None

    owners = {total(each.task.first.prorated(each.task.sex)): each for each in results if each.task}
    for result in results:
        owner = owners.get(total(result.marks[0].given), result) if result.marks else result
        if owner is not result and not result.marks[0].points:
            result.status = BY_EYE
            borrowed = tr("Its first answer is that of {number}.", number=owner.student.number)
            result.for_teacher.append(borrowed)


def mark_class(course: Course, files: list[Returned]) -> list[Result]:
    """The students in the list's order, then the files that are nobody's."""
    by_number = {plain_number(student.number): student for student in course.students}
    owned: dict[Student, list[Returned]] = {student: [] for student in course.students}
    strays, renamed = [], []
    for each in files:
        inside = by_number.get(plain_number(each.student)) if each.student.strip() else None
        outside = _named_in(each.file, course.students)
        if owner := inside or (None if each.counts else outside):
            owned[owner].append(each)
        else:
            notes = [each.damage or tr("It belongs to no student in the class list.")]
            status = DAMAGED if each.damage else STRAY
            strays.append(
                Result(Student(each.student), status, each.file, notes, [], [], each.written)
            )
        if inside and outside and inside != outside:
            renamed.append((each.file, inside, outside))
    results = {student: _mark_student(student, course, owned[student]) for student in owned}
    for file, inside, outside in renamed:
        mixed = tr("{file} is the notebook of {number}.", file=file, number=inside.number)
        results[inside].for_teacher.append(mixed)
        results[outside].for_teacher.append(mixed)
    _note_borrowed_counts(list(results.values()))
    issued = [each for own in owned.values() for each in own if each.counts]
    if issued and all(r.status in (OTHER_COUNTS, MISSING, DAMAGED) for r in results.values()):
        raise InputError(_why_no_counts_fit(course, issued[0].course or ""))
    return [*results.values(), *strays]


def _why_no_counts_fit(course: Course, issued_for: str) -> str:
    if plain_name(issued_for) != plain_name(course.name):
        return tr(
            'These notebooks were issued for the course "{issued}", not "{course}".',
            issued=issued_for,
            course=course.name,
        )
    return tr("These notebooks were made with another secret. Give the key file that `make` wrote.")
