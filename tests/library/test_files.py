import errno
import gc
import io
import os
import warnings

import pytest

from eden import Model

READ_ALL = 'f = fopen("data", "r"); while ((line = fgets(99, f)) != @) write(line, "|");'


@pytest.fixture(autouse=True)
def data(tmp_path, model):
    model["folder"] = str(tmp_path)
    model.run("cd(folder);")
    (tmp_path / "data").write_bytes(b"ab 12\ncd")
    return tmp_path / "data"


@pytest.mark.parametrize(
    ("code", "printed"),
    [
        ("write([fgets(3, f), fgets(1, f), fgets(0, f), fgets(9, f)]);", '["ab","",@," 12\n"]'),
        ("fgets(9, f); write([fgets(3, f), feof(f), fgets(3, f), feof(f)]);", '["cd",0,@,1]'),
        ("write([fgetc(f), ungetc('é', f), ungetc(-1, f), fgets(3, f)]);", '[97,233,-1,"éb"]'),
        ("fseek(f, 0, 2); write([fgetc(f), feof(f), ungetc(65, f), feof(f), fgetc(f)]);", "[-1,1,65,0,65]"),
        ('write([fscanf(f, "%s %d", &s, &n), s, n, fgetc(f)]);', '[2,"ab",12,10]'),
        ("fgetc(f); write([fseek(f, 2, 1), fgets(3, f), fseek(f, -1, 2), fgetc(f)]);", '[0,"12",0,100]'),
        ("write([fseek(f, -1, 0), fseek(f, 0, 7), fseek(f, 99999999999999999999, 0), fgetc(f)]);", "[-1,-1,-1,97]"),
        ("write([fputc('x', f), fprintf(f, \"x\"), error_no()]);", f"[-1,-1,{errno.EBADF}]"),
        ('write([error_no(), fopen("none", "r"), error_no()]);', f"[0,0,{errno.ENOENT}]"),
        ('write([fopen(".", "r"), fopen("", "r"), fopen("data", "q"), fopen("a\\0", "w")]);', "[0,0,0,0]"),
        ('write([fopen("data", "wx"), stat("data")#, stat("data")[3], fclose(f)]);', "[0,6,8,0]"),
    ],
)
def test_reading(run, code, printed):
    assert run('f = fopen("data", "r");' + code) == printed


@pytest.mark.parametrize(
    ("mode", "code", "content"),
    [
        ("w", "fprintf(f, \"%d\\n\", 1); fputc('é', f);", "1\né"),
        ("a", "fseek(f, 0, 0); fputc('!', f);", "ab 12\ncd!"),
        ("r+", "fgetc(f); fputc('X', f); fgetc(f); fputc('Y', f);", "aX Y2\ncd"),
        ("w+", 'fprintf(f, "xy"); fseek(f, 0, 0); fputc(fgetc(f), f);', "xx"),
        ("a+", "fputc(fgetc(f), f);", "ab 12\ncda"),
    ],
)
def test_what_is_written_is_there_without_closing(run, data, mode, code, content):
    run(f'f = fopen("data", "{mode}"); {code}')
    assert data.read_bytes() == content.encode()


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_text_reads_the_same_however_it_was_saved(run, err, data, encoding, line_end):
    data.write_bytes(f"café €1{line_end}two{line_end}\x1a".encode(encoding))
    assert run(READ_ALL) == "café €1\n|two\n|"
    assert run("fseek(f, 0, 0); write(fgets(99, f)); fseek(f, 0, 1); write(fgets(99, f));") == "café €1\ntwo\n"
    assert err.getvalue().count("Windows-1252") == (encoding == "cp1252")


@pytest.mark.parametrize("length", range(8188, 8193))
def test_a_character_or_line_end_may_straddle_two_reads(run, data, length):
    data.write_bytes(b"a" * length + "é\r\nb".encode())
    assert run('f = fopen("data", "r"); write(fgets(9999, f)#, fgets(9, f));') == f"{length + 2}b"


def test_appending_keeps_a_wide_encoding(run, data):
    data.write_bytes("a".encode("utf-16"))
    run('fprintf(fopen("data", "a"), "é");')
    assert data.read_bytes().decode("utf-16") == "aé"


def test_b_keeps_line_ends(run, data):
    data.write_bytes(b"\r\n\x80")
    assert run('f = fopen("data", "rb"); write([fgetc(f), fgetc(f), fgetc(f)]);') == "[13,10,128]"


def test_the_standard_streams(run, err, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("\ufeffone\r\n2 x\nlast"))
    assert (
        run('write([gets(), scanf("%d ", &n), n, getchar(), gets(), gets(), gets()]);') == '["one",1,2,120,"","last",@]'
    )
    assert run("write(1); fprintf(stdout, \"2\"); fputc('3', stderr); write(feof(stdin));") == "121"
    assert err.getvalue() == "3"


@pytest.mark.parametrize(
    "call",
    [
        *("fclose(f)", "fgets(9, f)", "fgetc(f)", "ungetc(1, f)", "feof(f)", "fseek(f, 0, 0)", "fputc(1, f)"),
        *('fprintf(f, "")', 'fscanf(f, "")', "fgetc(0)"),
    ],
)
def test_a_closed_handle_is_an_error(fail, call):
    error = fail(f'f = fopen("data", "r"); fclose(f); fopen("data", "r"); {call};')
    assert error.message.startswith(call.partition("(")[0]) and "not the handle of an open file" in error.message


@pytest.mark.parametrize("call", ['stat("none")', 'stat("")', 'stat("\\0")', 'cd("none")', 'cd("data")'])
def test_a_wrong_path_is_an_error(fail, model, call):
    assert fail(call + ";").message.startswith(call.partition("(")[0] + ":")


@pytest.mark.parametrize(
    ("path", "folder", "last"),
    [("a", ".", "a"), ("a/b/", "a", "b"), ("/a", "/", "a"), ("/", "/", "/"), ("", ".", ""), ("a//b", "a", "b")],
)
def test_parts_of_a_path(run, path, folder, last):
    assert run(f'write(dirname("{path}"), "|", basename("{path}"));') == f"{folder}|{last}"


def test_cd_is_followed_and_undone_and_leaves_the_process_alone(model, tmp_path):
    (tmp_path / "inner").mkdir()
    model.run("here is basename(cwd());")
    with pytest.raises(KeyError), model.transaction():
        model.run('cd("inner");')
        raise KeyError
    model.run('cd("inner");')
    assert model["here"] == "inner"
    assert os.path.basename(os.getcwd()) != "inner"


def test_a_rehearsal_leaves_files_and_handles_as_they_were(model, run, data, tmp_path):
    run('f = fopen("data", "r+");')
    code = 'fputc(65, fopen("new", "w")); fopen("data", "w"); fgetc(f); fputc(65, f); fclose(f); cd("..");'
    model.translate(code + 'system("echo x > made"); putenv("EDEN_REHEARSED=1");', "eden")
    assert (list(tmp_path.iterdir()), data.read_bytes()) == ([data], b"ab 12\ncd")
    assert run('write([fgetc(f), getenv("EDEN_REHEARSED"), stat("data")[3]]);') == "[97,@,8]"


def test_a_file_left_open_gives_no_warning(data):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        other = Model()
        other["path"] = str(data)
        other.run('fputc(65, fopen(path, "w"));')
        del other
        gc.collect()
    assert (data.read_bytes(), caught) == (b"A", [])


@pytest.mark.parametrize("length", [1, *range(8189, 8193)])
@pytest.mark.parametrize(
    ("ending", "read"), [("\x1a\r\n", ""), ("\x1a\x1a", ""), ("\n\x1a\x1a\n\n", "\n"), ("\x1a\nb", "\x1a\nb")]
)
def test_a_last_ctrl_z_is_dropped_as_it_is_from_a_script(run, data, length, ending, read):
    data.write_bytes(b"a" * length + ending.encode())
    reading = 'f = fopen("data", "{}"); while (!feof(f)) if ((c = fgetc(f)) >= 0) write(char(c));'
    assert run(reading.format("r")) == "a" * length + read
    assert run(reading.format("rb")) == "a" * length + ending
