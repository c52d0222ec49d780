import hashlib
import threading
from dataclasses import replace
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import numpy as np
import pytest

import gfilters as gf
from gfilters.files import datasets

CONTENT = b"measurements"


@pytest.fixture
def server(tmp_path, monkeypatch):
    """Replace the whole catalogue by one file on a loopback server, and use an empty cache."""
    served = tmp_path / "served"
    served.mkdir()
    (served / "survey.txt").write_bytes(CONTENT)
    httpd = ThreadingHTTPServer(
        ("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=served)
    )
    threading.Thread(target=httpd.serve_forever, args=(0.01,), daemon=True).start()
    source = replace(
        datasets.CATALOGUE["bushveld"],
        url=f"http://127.0.0.1:{httpd.server_port}/survey.txt",
        sha256=hashlib.sha256(CONTENT).hexdigest(),
        read=lambda path: path.read_bytes(),
    )
    monkeypatch.setattr(datasets, "CATALOGUE", {"survey": source})
    monkeypatch.setattr(datasets.pooch, "os_cache", lambda name: tmp_path / "cache")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    for variable in ("GFILTERS_OFFLINE", "GFILTERS_DATA", "GFILTERS_STAND_INS"):
        monkeypatch.delenv(variable, raising=False)
    yield served
    httpd.shutdown()
    httpd.server_close()


def test_download_is_cached(server, monkeypatch):
    assert datasets.load("survey").data == CONTENT
    (server / "survey.txt").unlink()
    monkeypatch.setenv("GFILTERS_OFFLINE", "1")
    assert datasets.load("survey").data == CONTENT


def test_offline_does_not_download(server, monkeypatch):
    monkeypatch.setenv("GFILTERS_OFFLINE", "1")
    with pytest.raises(datasets.DataUnavailableError, match="GFILTERS_OFFLINE"):
        datasets.load("survey")


def test_data_folder_comes_first_and_is_checked(server, monkeypatch):
    monkeypatch.setenv("GFILTERS_DATA", str(server))
    assert datasets.fetch("survey") == server / "survey.txt"
    (server / "survey.txt").write_bytes(b"damaged")
    with pytest.raises(datasets.DataUnavailableError, match="checksum"):
        datasets.fetch("survey")


def test_altered_download_is_refused(server):
    (server / "survey.txt").write_bytes(b"something else")
    with pytest.raises(datasets.DataUnavailableError, match="wrong checksum"):
        datasets.load("survey")


def test_failed_download_gives_a_labelled_stand_in_only_on_request(server):
    (server / "survey.txt").unlink()
    with pytest.raises(datasets.DataUnavailableError, match="GFILTERS_DATA"):
        datasets.load("survey")
    survey = datasets.load("survey", allow_stand_in=True)
    assert survey.is_stand_in
    assert "Synthetic stand-in" in survey._repr_markdown_()
    assert survey.remark(field="real", stand_in="made up").text == "made up"


def test_unknown_name_lists_the_known_ones():
    with pytest.raises(ValueError, match="bushveld"):
        gf.datasets.load("bushfeld")


@pytest.mark.parametrize("name", datasets.CATALOGUE)
def test_stand_in_is_repeatable_and_has_the_form_of_the_data(name, field_file):
    source = datasets.CATALOGUE[name]
    made = source.stand_in()
    assert made.equals(source.stand_in())
    field_file(source.filename)
    real = datasets.load(name).data
    assert np.isfinite(real.values.astype(float)).all()
    assert list(getattr(real, "columns", real.shape)) == list(getattr(made, "columns", made.shape))


def test_published_facts(field_file):
    for source in datasets.CATALOGUE.values():
        field_file(source.filename)
    bouguer = datasets.load("bushveld").data.bouguer
    assert (len(bouguer), round(bouguer.min()), round(bouguer.max())) == (3877, -185, 69)
    anomaly = datasets.load("lightning-creek").data.anomaly
    assert (anomaly.min(), anomaly.max()) == (-2748, 5425)
    assert [len(datasets.load(name).data) for name in ("conrad", "boulder")] == [86400, 41592]
    assert datasets.load("npra").data.shape == (534, 1501)
