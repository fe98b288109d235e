import pytest
from hypothesis import given
from hypothesis import strategies as st

from eden import EdenError, Model


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        ('"%5d|%-5d|%05d|%+d|% d|%li", 1, 2, -3, 4, 5, 6', "    1|2    |-0003|+4| 5|6"),
        ('"%.3d|%08.3d|%.0d|%-05d|", 7, 7, 0, 7', "007|     007||7    |"),
        ('"%#x|%#X|%#o|%#x|%#.0o|%#06x", 255, 255, 8, 0, 0, 10', "0xff|0XFF|010|0|0|0x000a"),
        ('"%u|%x|%+u|%x", -1, -2, 3, -4294967296', "4294967295|fffffffe|3|ffffffff00000000"),
        ('"%f|%.0f|%#.0f|%08.2f|%f", 1.5, 2.5, 2, -1.5, -0.0', "1.500000|2|2.|-0001.50|-0.000000"),
        ('"%e|%.1E|%g|%G|%#g", 1234.5, 0.05, 1e6, 1e-5, 1', "1.234500e+03|5.0E-02|1e+06|1E-05|1.00000"),
        ('"%05f|%+f|%G", 1e999, 1e999, -1e999', "  inf|+inf|-INF"),
        ('"%3c|%c|%-3s|%.1s|%s|%%", \'a\', 233, "é", "xy", \'z\'', "  a|é|é  |x|z|%"),
        ("\"%d|%d|%.1f|%s\", -2.9, 'a', 3, 2.5", "-2|97|3.0|2.5"),
        ('"%*d|%*d|%.*f", 3, 1, -3, 2, 1, 0.25', "  1|2  |0.2"),
        ('"%d", 123456789012345678901234567890, "spare"', "123456789012345678901234567890"),
    ],
)
def test_sprintf_formats_as_c_does(model, arguments, text):
    model.run(f"n = sprintf(s, {arguments});")
    assert (model["s"], model["n"]) == (text, len(text))


@pytest.mark.parametrize(
    ("text", "template", "count", "values"),
    [
        (" -12 +7", "%d%ld", 2, "[-12,7,@]"),
        ("0x1f 017 9", "%i %i %i", 3, "[31,15,9]"),
        ("0XfF 178", "%x %o%d", 3, "[255,15,8]"),
        ("12345", "%2d%*1d%d", 2, "[12,45,@]"),
        ("1.5e2 .5 -inf", "%f %e %lg", 3, "[150,0.5,-inf]"),
        ("1.256", "%4f%d", 2, "[1.25,6,@]"),
        ("ab cd", "%s%c%c", 3, "[\"ab\",' ','c']"),
        ("abcd", "%3c", 1, '["abc",@,@]'),
        ("a b,c-]x", "%[^,],%[]a-c-]%s", 3, '["a b","c-]","x"]'),
        (" a", "%[a]", 0, "[@,@,@]"),
        ("5 % 6", "%d%% %d", 2, "[5,6,@]"),
        ("3;4", "%d,%d", 1, "[3,@,@]"),
        ("3", "%d %d", 1, "[3,@,@]"),
        ("-", "%d", 0, "[@,@,@]"),
        (".", "%f", 0, "[@,@,@]"),
        ("  ", "%d", -1, "[@,@,@]"),
        ("", "x%d", -1, "[@,@,@]"),
        ("", " ", 0, "[@,@,@]"),
    ],
)
def test_sscanf_reads_as_c_does(run, text, template, count, values):
    assert run(f'write(sscanf("{text}", "{template}", &a, &b, &c), [a, b, c]);') == f"{count}{values}"


def test_stores_are_assignments(run):
    run('proc show : l { write(l); } l = [0, 0]; func f { auto s; sprintf(s, "%d", 9); return s; }')
    assert run('sscanf("1 2", "%d %d", &l[1], &l[2]); sprintf(&l[1], "%s", f());') == '[1,0][1,2]["9",2]'


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ('sprintf(s, "%d")', "sprintf: there is no value left for %d"),
        ('sprintf(s, "%d", "a")', "%d needs a number"),
        ('sprintf(s, "%s", @)', "%s needs a string"),
        ('sprintf(s, "%d", 1e999)', "finite"),
        ('sprintf(s, "100%")', "write %%"),
        ('sprintf(s, "%c", -1)', "no character"),
        ('sprintf(s, "%99999999999d", 1)', "limit"),
        ('sprintf(s, "%.99999999999f", 1)', "limit"),
        (f'sprintf(s, "%f", 1{"0" * 400})', "too large"),
        ('sprintf(3, "")', "pointer"),
        ('sscanf("1 2", "%d %d", &a)', "needs 2 pointers"),
        ('sscanf("1", "%d", 1)', "pointer"),
        ('sscanf("1", "%[]", &a)', "no closing ]"),
        ('sscanf("1", "%q", &a)', "not a conversion"),
    ],
)
def test_a_bad_call_says_why(fail, call, cause):
    assert cause in fail(call + ";").message


@given(st.text("%%%-+0#*.1l[]^\\dxcsfg é", max_size=7), st.sampled_from([0, -3, 2.5, "1e a", [], float("nan")]))
def test_no_format_shows_a_fault_of_python(template, value):
    model = Model()
    model["t"], model["v"] = template, value
    for call in ("sprintf(s, t, v, v, v);", "sscanf(str(v), t, &a, &b, &c);"):
        try:
            model.run(call)
        except EdenError as error:
            assert "eden itself" not in error.message
