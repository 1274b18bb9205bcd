"""Replacing plain files and databases, and clearing up after a kill. None of it needs QGIS."""

import os
import sqlite3
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

import pytest
from kills import after_each_kill, files_in

from viewsite.algorithms.writing import databases, replacing, run_folders
from viewsite.algorithms.writing.run_folders import RunFolder

# The endings of the old files and of the new. The main file's comes first.
KINDS = {
    "report": ([".html"], [".html"]),
    "raster": ([".tif", ".tif.ovr", ".tif.aux.xml"], [".tif"]),
    "grid": ([".asc", ".prj", ".asc.aux.xml"], [".asc", ".prj", ".asc.aux.xml"]),
    "shapefile": ([".shp", ".shx", ".dbf", ".qix"], [".shp", ".shx", ".dbf", ".prj"]),
}


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "año").mkdir()
    return tmp_path / "año"


def write(folder, age, endings):
    folder.mkdir(exist_ok=True)
    for ending in endings:
        text = "the same CRS" if ending == ".prj" else f"{age} {ending} " * len(age) ** 2
        (folder / f"a{ending}").write_text(text)
    return files_in(folder)


def refuse_renames(monkeypatch, path):
    """As Windows does to an open file."""
    replace = os.replace

    def guarded(source, target):
        if path in (Path(source), Path(target)):
            raise PermissionError(13, "Access is denied")
        replace(source, target)

    monkeypatch.setattr(os, "replace", guarded)


def database(path, word, *settings):
    path.parent.mkdir(exist_ok=True)
    connection = sqlite3.connect(path, isolation_level=None)
    for each in settings:
        connection.execute(f"PRAGMA {each}").fetchall()
    connection.execute("CREATE TABLE words AS SELECT ? AS word", [word])
    return connection


def word_in(path):
    with closing(sqlite3.connect(path)) as connection:
        assert connection.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
        return connection.execute("SELECT word FROM words").fetchall()[0][0]


def replace_database(target):
    run = RunFolder(target.parent)
    database(run.path / replacing.NEW / target.name, "new").close()
    try:
        replacing.replace(run.path, target)
    finally:
        run.discard()


def hidden(folder):
    return list(folder.glob(".viewsite*"))


@pytest.mark.parametrize("is_open", [False, True])
@pytest.mark.parametrize("kind", KINDS)
def test_a_kill_at_any_step_mixes_no_files(folder, monkeypatch, kind, is_open):
    run, name = RunFolder(folder), f"a{KINDS[kind][0][0]}"
    old = write(folder, "older", KINDS[kind][0])
    new = write(run.path / replacing.NEW, "new", KINDS[kind][1])
    if is_open:
        refuse_renames(monkeypatch, folder / name)
    copies = list(after_each_kill(folder, lambda: replacing.replace(run.path, folder / name)))
    run.discard()
    assert (files_in(folder), hidden(folder)) == (new, [])
    assert len(copies) > 2
    for copy in copies:
        left = files_in(copy)
        if name not in left:
            assert kind == "shapefile"
        elif left[name].startswith(replacing.UNFINISHED):
            assert is_open
        else:
            whole = old if left[name] == old[name] else new
            assert all(whole.get(each) == content for each, content in left.items() if content)
        RunFolder(copy).discard()
        assert {each: data for each, data in files_in(copy).items() if data} in (old, new)
        assert not hidden(copy)


def test_clearing_up_leaves_a_file_that_was_written_after_the_kill(folder):
    run = RunFolder(folder)
    write(folder, "older", KINDS["shapefile"][0])
    write(run.path / replacing.NEW, "new", KINDS["shapefile"][1])
    for copy in after_each_kill(folder, lambda: replacing.replace(run.path, folder / "a.shp")):
        mine = write(copy, "mine", [".shp", ".shx", ".dbf"])
        os.utime(copy / "a.shp", (time.time() + 5,) * 2)
        RunFolder(copy).discard()
        assert (files_in(copy), hidden(copy)) == (mine, [])
    run.discard()


@pytest.mark.parametrize("kind", KINDS)
def test_files_that_are_open_are_replaced_with_no_stale_side_file(folder, kind):
    run = RunFolder(folder)
    write(folder, "older", KINDS[kind][0])
    new = write(run.path / replacing.NEW, "new", KINDS[kind][1])
    files = [(folder / f"a{ending}").open("rb") for ending in KINDS[kind][0]]
    replacing.replace(run.path, Path(files[0].name))
    for each in files:
        each.close()
    run.discard()
    assert {name: data for name, data in files_in(folder).items() if data} == new


@pytest.mark.parametrize("size", [1024, 4096])
@pytest.mark.parametrize("mode", ["WAL", "DELETE"])
def test_a_database_that_is_open_takes_the_new_contents(folder, mode, size):
    path = folder / "a.gpkg"
    with closing(database(path, "old", f"page_size = {size}", f"journal_mode = {mode}")):
        replace_database(path)
        assert word_in(path) == "new"
        (folder / "copy.gpkg").write_bytes(path.read_bytes())
    assert word_in(path) == word_in(folder / "copy.gpkg") == "new"


def test_a_kill_at_any_step_leaves_an_open_database_whole(folder):
    path = folder / "a.gpkg"
    with closing(database(path, "old", "journal_mode = WAL")):
        copies = list(after_each_kill(folder, lambda: replace_database(path)))
    assert {word_in(copy / path.name) for copy in copies} == {"old", "new"}


def test_the_log_of_a_deleted_database_is_not_played_over_a_new_one(folder):
    with closing(database(folder / "b.gpkg", "old", "journal_mode = WAL")):
        (folder / "a.gpkg-wal").write_bytes((folder / "b.gpkg-wal").read_bytes())
    replace_database(folder / "a.gpkg")
    assert word_in(folder / "a.gpkg") == "new"


@pytest.mark.parametrize("mode", ["WAL", "DELETE"])
def test_a_database_that_is_being_written_is_left_alone(folder, monkeypatch, mode):
    monkeypatch.setattr(databases, "LONGEST_WAIT", 0.01)
    with closing(database(path := folder / "a.gpkg", "old", f"journal_mode = {mode}")) as other:
        other.executescript("BEGIN; UPDATE words SET word = 'edited'")
        with pytest.raises(OSError, match="locked"):
            replace_database(path)
        other.execute("COMMIT")
    assert word_in(path) == "edited"


def test_a_copy_is_not_written_back_over_what_another_program_saved(folder):
    with (
        closing(database(path := folder / "a.gpkg", "old")) as other,
        pytest.raises(OSError, match="another program"),
        databases.changed_as_a_copy(path, folder / "copy.gpkg"),
    ):
        other.execute("UPDATE words SET word = 'edited'")
    assert word_in(path) == "edited"


def test_a_folder_is_cleared_once_its_run_is_killed_and_no_sooner(folder):
    # The package is made by hand, since a checkout may have any name.
    script = (
        "import pathlib, sys, types; sys.modules['viewsite'] = package = types.ModuleType('v'); "
        "package.__path__ = [sys.argv[1]]; "
        "from viewsite.algorithms.writing.run_folders import RunFolder; "
        "run = RunFolder(pathlib.Path(sys.argv[2])); print(flush=True); input()"
    )
    command = [sys.executable, "-c", script, Path(replacing.__file__).parents[2], folder]
    ours = RunFolder(folder)
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as other:
        other.stdout.readline()
        RunFolder(folder).discard()
        assert len(hidden(folder)) == 2
        other.kill()
        other.wait()
    RunFolder(folder).discard()
    assert hidden(folder) == [ours.path]
    ours.discard()


@pytest.mark.parametrize(
    ("files", "days", "stays"),
    [
        (["result/a.tif"], 6, True),
        (["result/a.tif", "elsewhere.lock"], 6, True),
        (["result/a.tif", "elsewhere.lock"], 8, False),
        (["result/a.tif", run_folders.KEPT], 8, True),
        (["result/a.tif", "old/a.tif"], 8, True),
    ],
)
def test_a_folder_with_no_lock_of_this_computers(folder, files, days, stays):
    other = folder / ".viewsite-0123456789ab"
    for path in map(other.joinpath, files):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("data")
    for path in (other, *other.rglob("*")):
        os.utime(path, (time.time() - days * 24 * 3600,) * 2)
    RunFolder(folder).discard()
    assert [(other / each).exists() for each in files] == [stays] * len(files)
    assert other.exists() == stays
