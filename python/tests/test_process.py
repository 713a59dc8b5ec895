import os
import pickle
import signal
import subprocess
import sys

import pytest
from conftest import AGENCY, CLINIC, ROOT

import iliads

posix = pytest.mark.skipif(os.name != "posix", reason="it uses named pipes and signals")


def test_an_error_has_its_file_and_line(tmp_path):
    path = tmp_path / "a: b.ttl"
    path.write_text("@prefix : <http://a.example/> .\n:a :b ; .\n")
    with pytest.raises(iliads.InputError, match="expected an object") as caught:
        iliads.align(path, AGENCY)
    for error in (caught.value, pickle.loads(pickle.dumps(caught.value))):  # as a process pool passes it on
        assert (error.file, error.line, error.column) == (str(path), 2, 7)


def test_faults_of_the_caller_are_the_usual_exceptions(tmp_path):
    with pytest.raises(FileNotFoundError) as caught:
        iliads.align(tmp_path / "absent.owl", AGENCY)
    assert caught.value.filename == str(tmp_path / "absent.owl")
    with pytest.raises(TypeError, match="unexpected option 'no_such'"):
        iliads.align(CLINIC, AGENCY, no_such=1)
    with pytest.raises(ValueError, match="threshold"):
        iliads.align(CLINIC, AGENCY, threshold=7)
    with pytest.raises(TypeError, match=r"target: expected a path.*not dict"):
        iliads.align(CLINIC, {})


@pytest.mark.parametrize("name", ["-", "--help", "a b;$(c).ttl", "größe.ttl"])
def test_any_file_name_is_a_file_name(tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    (tmp_path / name).write_bytes(CLINIC.read_bytes())
    assert iliads.align(name, AGENCY) == iliads.align(CLINIC, AGENCY)


def test_a_warning_points_at_the_input_and_at_the_caller(tmp_path):
    path = tmp_path / "odd.rdf"
    path.write_text(
        '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"\n'
        ' xmlns="http://knowledgeweb.semanticweb.org/heterogeneity/alignment"><Alignment><map>\n'
        '<Cell><entity1 rdf:resource="http://a.example/x"/><entity2 rdf:resource="http://b.example/x"/>'
        "<measure>7</measure></Cell></map></Alignment></rdf:RDF>"
    )
    with pytest.warns(iliads.InputWarning) as caught:
        iliads.read(path)
    assert caught[0].filename == __file__
    assert (caught[0].message.file, caught[0].message.line) == (str(path), 3)


@posix
def test_a_crash_is_an_error(tmp_path, monkeypatch):
    program = tmp_path / "iliads"
    program.write_text("#!/bin/sh\necho 'fatal error: out of memory' >&2\nexit 2\n")
    program.chmod(0o755)
    monkeypatch.setenv("ILIADS_BINARY", str(program))
    with pytest.raises(iliads.Error, match="out of memory"):
        iliads.align(CLINIC, AGENCY)


@pytest.fixture
def endless(tmp_path):
    """An input whose reading never ends."""
    os.mkfifo(tmp_path / "endless.ttl")
    return tmp_path / "endless.ttl"


@posix
def test_timeout_gives_a_partial_result_and_shows_progress(endless, capsys):
    with pytest.warns(RuntimeWarning, match="partial"):
        result = iliads.align(endless, AGENCY, timeout=2, progress=True)
    assert result.partial
    shown = capsys.readouterr().err
    assert shown.startswith("\riliads: reading")
    assert shown.endswith(" \r")
    with pytest.raises(TimeoutError):
        iliads.explain(endless, AGENCY, "Person", timeout=0.05)


@posix
def test_ctrl_c_leaves_no_process_and_no_file(endless, tmp_path):
    script = "import iliads, sys; iliads.align(*sys.argv[1:], progress=lambda text: print(text, flush=True))"
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    with subprocess.Popen(
        [sys.executable, "-c", script, endless, AGENCY],
        env={**os.environ, "PYTHONPATH": str(ROOT / "python"), "TMPDIR": str(scratch)},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job ignores it
    ) as python:
        assert python.stdout.readline() == "reading\n"
        python.send_signal(signal.SIGINT)  # to Python alone, as a notebook's stop button may
        assert "KeyboardInterrupt" in python.communicate(timeout=60)[1]
    with pytest.raises(ProcessLookupError):
        os.killpg(python.pid, 0)
    assert not list(scratch.iterdir())


def test_no_optional_library_is_imported():
    script = "import iliads, sys; iliads.align(*sys.argv[1:]); print({'pandas', 'rdflib', 'sssom'} & set(sys.modules))"
    printed = subprocess.check_output([sys.executable, "-c", script, CLINIC, AGENCY], cwd=ROOT / "python", text=True)
    assert printed == "set()\n"
