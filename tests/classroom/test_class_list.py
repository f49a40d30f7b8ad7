import openpyxl
import pytest

import lifetable_helpers as lt
from lifetable_helpers.classroom.marking.class_list import Student, read_class_list

BOTH = [Student("0071", "José, S.Si"), Student("H0112", "Siti Nur")]


def read(tmp_path, content, notes=None):
    (tmp_path / "list").write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_class_list(tmp_path / "list", [] if notes is None else notes)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16"])
@pytest.mark.parametrize(
    "text",
    [
        'number,name\n0071,"José, S.Si"\nH0112,Siti Nur\n',
        "No.;N.I.M;Nama Mahasiswa;L/P\r\n1;0071;José, S.Si;L\r\n2;H0112;Siti Nur;P\r\n;;;\r\n",
        "Daftar NIM\nA\n\nNAMA\tNomor\tNomor Induk\nJosé, S.Si\t1\t'0071\nSiti Nur\t2\tH0112",
        'First name,Last name,ID number,Email\n"José,",S.Si,0071,a@b\nSiti,Nur,H0112,c@d',
        "sep=;\nstudent_id;student_name\n0071;José, S.Si\nH0112;Siti Nur",
        "1;0071;José, S.Si\n2;H0112;Siti Nur",
    ],
)
def test_a_list_is_read_as_teachers_have_it(tmp_path, text, encoding):
    assert read(tmp_path, text.encode(encoding)) == BOTH


def test_numbers_alone_are_a_list(tmp_path):
    assert read(tmp_path, "0071\n0072\n") == read(tmp_path, "NIM\n0071\n0072")


def test_a_workbook_with_a_title_and_a_signature_says_what_it_left_out(tmp_path):
    book, notes = openpyxl.Workbook(), []
    book.active.append(["Petunjuk"])
    page = book.create_sheet("Kelas A")
    rows = [
        ["DAFTAR HADIR"],
        [],
        ["No", "NIM", "Nama"],
        [1, 202101234567, "Ani"],
        [2, "007", "Budi"],
    ]
    for row in [*rows, [3, None, "Citra"], [None, "NIP. 1980", None]]:
        page.append(row)
    book.save(tmp_path / "list.xlsx")
    students = read_class_list(tmp_path / "list.xlsx", notes)
    assert students == [Student("202101234567", "Ani"), Student("007", "Budi")]
    assert "Kelas A" in notes[0] and "Row 6" in notes[1] and "Citra" in notes[1] and len(notes) == 3


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("", "empty"),
        ("NIM,Nama\n007,A\n7,B", "twice"),
        ("NIM;Nama\n2,02101E+11;A", "rounded"),
        ("Nama\nAni\nBudi", "which column"),
        ('NIM,Nama\n101,"Ani\n102,Budi', "quotation mark"),
        ("%PDF-1.4", "PDF"),
    ],
)
def test_a_faulty_list_is_refused(tmp_path, text, error):
    with pytest.raises(lt.InputError, match=error):
        read(tmp_path, text)


def test_a_file_name_is_plain_whatever_the_list_holds():
    assert Student("19/44/PA", "../José <b>").file_stem == "19_44_PA_Jose_b"
