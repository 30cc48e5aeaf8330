"""What the launcher says of the programs that it needs, with stand-ins for those."""

import os
import re
import shutil
import subprocess

import pytest
from conftest import ROOT, path_without, wribl


def stand_in(path, script):
    path.write_text(f"#!/bin/sh\n{script}\n", encoding="utf-8")
    path.chmod(0o755)
    return path


def refusal(*arguments, **options):
    line = wribl(*arguments, status=1, **options).stderr
    assert line.startswith("wribl: install ") and line.count("\n") == 1
    return line


@pytest.fixture
def unbuilt(tmp_path):
    """The launcher of a clone in which nothing has been set up."""
    home = tmp_path / "clone"
    shutil.copytree(ROOT / "environment", home / "environment")
    (home / "lib").mkdir()
    shutil.copy(ROOT / "lib/pom.xml", home / "lib")
    return home / "environment/wribl"


def test_a_missing_jdk_gets_one_line(tmp_path):
    line = refusal("reproduce", env=path_without(tmp_path / "bin", "java", "javac"))
    assert "a JDK" in line and "there is no java on PATH" in line


@pytest.mark.parametrize(
    ("program", "says", "found"),
    [
        ("javac", "javac 11.0.22", "is version 11.0.22"),
        ("javac", "javac 1.8.0_402", "is version 1.8.0_402"),
        ("java", 'openjdk version "16" 2021-03-16', "is version 16"),
        ("java", 'Picked up _JAVA_OPTIONS: -Xmx1g\njava version "1.8.0_402"', "is version 1.8.0"),
        ("java", "Unable to locate a Java Runtime.", "gives no version"),
    ],
)
def test_an_old_java_is_refused_with_its_version(unbuilt, tmp_path, program, says, found):
    environment = path_without(tmp_path / "bin", program)
    path = stand_in(tmp_path / "bin" / program, f"echo '{says}' >&2")
    line = refusal("--help", launcher=unbuilt, env=environment)
    assert str(path) in line and found in line


def test_java_is_checked_once_and_again_when_its_link_is_turned(tmp_path):
    environment = path_without(tmp_path / "bin", "java")
    calls, link = tmp_path / "calls", tmp_path / "bin/java"
    old = stand_in(tmp_path / "old", """echo 'openjdk version "11.0.22"' >&2""")
    real = shutil.which("java")
    link.symlink_to(stand_in(tmp_path / "new", f'echo >>"{calls}"; exec "{real}" "$@"'))
    before = set(ROOT.glob("build/lib/*.jsa"))
    wribl("--help", env=environment)
    calls.unlink()
    wribl("--help", env=environment)
    assert calls.read_text().count("\n") == 1
    link.unlink()
    link.symlink_to(old)
    assert "is version 11.0.22" in refusal("--help", env=environment)
    for class_data in set(ROOT.glob("build/lib/*.jsa")) - before:
        class_data.unlink()


@pytest.mark.parametrize(
    ("system", "right", "wrong"), [("Darwin", "brew", "apt"), ("Linux", "apt", "brew")]
)
@pytest.mark.parametrize(
    ("program", "name"), [("javac", "a JDK"), ("mvn", "Maven"), ("python3", "Python")]
)
def test_a_hint_suits_the_system(unbuilt, tmp_path, system, right, wrong, program, name):
    environment = path_without(tmp_path / "bin", program, "uname")
    stand_in(tmp_path / "bin/uname", f"echo {system}")
    line = refusal("reproduce", launcher=unbuilt, env=environment)
    assert name in line and f"{right} install" in line and f"{wrong} install" not in line


@pytest.mark.parametrize("answer", ["4711", "4711;cluster"])
def test_the_manuals_slurm_recipe_waits_for_the_jobs_id_alone(tmp_path, answer):
    manual = (ROOT / "docs/sweeps.md").read_text(encoding="utf-8")
    (recipe,) = [code for code in re.findall(r"```sh\n(.*?)```", manual, re.S) if "sbatch" in code]
    stand_in(tmp_path / "sbatch", f"""[ "$1" = --parsable ] && echo '{answer}' || echo "$1" """)
    environment = os.environ | {"PATH": f"{tmp_path}{os.pathsep}{os.environ['PATH']}"}
    shown = subprocess.check_output(["bash", "-c", recipe], env=environment, text=True)
    assert shown == "--dependency=afterany:4711\n"
