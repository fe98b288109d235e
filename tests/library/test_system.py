import io
import os
import sys
import time

import pytest

from eden import UNDEFINED, Model
from eden.host.not_offered import NOT_OFFERED


def python(code):
    return f'"{sys.executable}" -c "{code}"'


def test_a_command_prints_in_order_to_the_streams_of_its_model(model, run, err):
    model["c"] = python("import sys; print('b'); sys.stderr.write('e'); sys.exit(3)")
    assert run('write("a"); write(system(c));').splitlines() == ["ab", "3"]
    assert err.getvalue() == "e"


def test_a_command_prints_in_order_to_real_files(command):
    assert command("-e", 'write("a"); system("echo b"); write("c");').out.split() == ["ab", "c"]


def test_a_command_has_the_folder_and_environment_of_its_model(model, run, tmp_path):
    model["folder"] = str(tmp_path)
    model["c"] = python("import os; print(os.environ['EDEN_TRIED'], os.path.basename(os.getcwd()))")
    assert run('cd(folder); write(putenv("EDEN_TRIED=a=b")); system(c);').rstrip() == f"0a=b {tmp_path.name}"


def test_two_models_share_nothing(model, tmp_path):
    model["folder"] = str(tmp_path)
    model.run('cd(folder); putenv("EDEN_TRIED=1"); fopen("none", "r"); fclose(stdout);')
    other = Model(out=io.StringIO())
    other.run('seen = [getenv("EDEN_TRIED"), error_no(), cwd(), fputc(65, stdout)];')
    assert other["seen"] == [UNDEFINED, 0, os.getcwd(), 65]
    assert "EDEN_TRIED" not in os.environ


@pytest.mark.parametrize("call", ['putenv("a")', 'putenv("=a")', 'putenv("a=\\0")', 'system("\\0")', "getenv(1)"])
def test_a_bad_argument_names_the_function(fail, call):
    assert fail(call + ";").message.startswith(call.partition("(")[0] + ":")


def test_the_time(model, monkeypatch):
    monkeypatch.setattr("eden.library.system.time_ns", lambda: 1_700_000_000_987_654_321)
    monkeypatch.setattr(
        "eden.library.system.localtime", lambda: time.strptime("2024-03-10 4:05:06", "%Y-%m-%d %H:%M:%S")
    )
    model.run("t = [time(), ftime(), gettime()];")
    assert model["t"] == [1_700_000_000, [1_700_000_000, 987], [6, 5, 4, 10, 3, 124, 0]]


def test_the_settings_that_have_no_effect_start_at_0(run):
    assert run("write(eden_notice_undef_reference, eden_debug_notations, eden_debug_edenclocks);") == "000"


@pytest.mark.parametrize("name", [name.replace("*", "x") for names in NOT_OFFERED.values() for name in names])
def test_what_is_not_offered_says_so_and_leaves_its_name_free(run, fail, name):
    assert f"{name} is not offered" in fail(f"{name}(1);").message
    assert run(f"write({name}); func {name} {{ return 1; }} write({name}());") == "@1"


def test_a_definition_waits_for_the_models_own_function_of_a_name_that_is_not_offered(run, err):
    assert run("d is trace(1); write(d); func trace { return 4; } write(d);") == "@4"
    assert err.getvalue() == ""
