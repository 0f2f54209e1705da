"""Copies, docstrings, notebooks, killed interpreters, and the words of errors and of the reproduce line."""

import copy
import json
import os
import pickle
import re
import shlex
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest

import ipmbench
from ipmbench import Model
from test_method import solve_with

SCRIPT = """
import argparse
import ipmbench

parser = argparse.ArgumentParser()
parser.add_argument("--sigma", default=0.2)
SIGMA = parser.parse_args().sigma

class Mine(ipmbench.Method):
    def step(self, work):
        {extra}
        work.factorize()
        direction = work.solve(SIGMA * work.mu - work.products, 1)
        return work.take_step(direction, SIGMA, work.damped_steps(direction, 0.9))

if __name__ == "__main__":
    ipmbench.register_method("mine")(Mine)
    table = open("table.txt", "w")
    results = ipmbench.run(files=["plan.mps"], methods=["mine"], out="first.json", timing=False)
    table.write(results.table())
    table.close()
"""


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy, lambda it: pickle.loads(pickle.dumps(it)),
                                       lambda it: pickle.loads(pickle.dumps(it, protocol=0))])
def test_models_outcomes_and_points_are_copied_whole(model: Model, duplicate) -> None:
    outcome = ipmbench.solve(model)
    assert duplicate(model).to_mps() == model.to_mps()
    assert ipmbench.solve(duplicate(model)).fingerprint == outcome.fingerprint
    assert np.array_equal(duplicate(outcome).values, outcome.values)
    points = []
    solve_with(model, lambda work: points.append(work.copy_point()))
    other = duplicate(points[0])
    for part in ("x", "y", "z", "free"):
        assert np.array_equal(getattr(other, part), getattr(points[0], part))
    assert not np.shares_memory(other.x, points[0].x)


def test_run_takes_models_and_keeps_them_beside_its_results(model: Model) -> None:
    other = ipmbench.make_model([1, 2], [[1, 1]], 1, maximize=False, name="a/b")
    results = ipmbench.run(models=[model, other, other], methods="auto", timing=False, progress=None)
    assert [run["instance"] for run in results.runs][1:] == ["a_b", "a_b-2"]
    objectives = [run["objective"] for run in results.runs]
    assert objectives == pytest.approx([ipmbench.solve(model).objective, 1, 1])

    ipmbench.run(models={"plan": model}, methods="auto", timing=False, out="r.json", progress=None)
    with pytest.raises(ValueError, match="holds another model"):
        ipmbench.run(models={"plan": other}, methods="auto", timing=False, out="r.json", resume=True)
    with pytest.raises(ValueError, match="unknown method"):
        ipmbench.run(models={"plan": other}, methods="atuo", out="r.json", overwrite=True, progress=None)
    with pytest.raises(ValueError, match="must not be empty"):
        ipmbench.run(models=[])
    with pytest.raises(ValueError, match="would make infinite"):
        ipmbench.run(models=ipmbench.make_model([-1], [[1]], 0, 1e25))
    assert Path("r-models/plan.mps").read_text() == model.to_mps()
    with pytest.raises(TypeError, match="models="):
        ipmbench.run([model])


def test_every_member_of_a_workspace_has_a_docstring() -> None:
    for name, member in vars(ipmbench.Workspace).items():
        if not name.startswith("_"):
            text = re.sub(rf"^{name}\(.*", "", member.__doc__ or "")
            assert text.strip(), name


def test_errors_name_keywords(model: Model) -> None:
    for misuse, words in [(lambda: ipmbench.run("builtin", time_limit="soon"), "time-limit must be"),
                          (lambda: ipmbench.run("builtin", time_limt=1), "keyword 'time_limt'.*'time_limit'"),
                          (lambda: ipmbench.solve(model, iteration_limit="many"), "iteration_limit"),
                          (lambda: ipmbench.solve(model, time_limt=1), "'time_limt'.*'time_limit'"),
                          (lambda: ipmbench.run("builtin", "keep-traces"), "unknown method 'keep-traces'"),
                          (lambda: ipmbench.load_results("study").table(tuned=True), "--split.*\n.*keyword")]:
        with pytest.raises(ValueError, match=words):
            misuse()


def test_an_outcome_has_the_counts_of_its_record(model: Model) -> None:
    outcome = ipmbench.solve(model, "mehrotra")
    run = ipmbench.run(models=model, methods="mehrotra", timing=False, progress=None).runs[0]
    for key in ("start_factorizations", "start_solves", "finishing_solves", "factor_nonzeros", "ordering"):
        assert getattr(outcome, key) == run[key], key
    assert outcome.start_solves > 0


def test_a_figure_survives_nbconvert() -> None:
    nbconvert, nbformat = pytest.importorskip("nbconvert"), pytest.importorskip("nbformat")
    figure = ipmbench.load_results("study").report("report").figures["profile-cpu"]
    output = nbformat.v4.new_output("display_data", {"text/html": figure._repr_html_(),
                                                     "image/svg+xml": figure._repr_svg_()})
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(outputs=[output])])
    page = nbconvert.HTMLExporter().from_notebook_node(notebook)[0]
    assert re.search(r'src="(.*?)"', figure._repr_html_())[1] in page


@pytest.mark.usefixtures("model_file")
def test_the_reproduce_line_runs_a_python_method_without_its_scripts_experiment() -> None:
    Path("script.py").write_text(SCRIPT.format(extra=""))
    subprocess.run([sys.executable, "script.py"], check=True, capture_output=True)
    stored = {name: Path(name).read_text() for name in ("first.json", "table.txt")}
    words = shlex.split(json.loads(stored["first.json"])["context"]["command"])
    assert words[:4] == ["python", "-m", "ipmbench", "script.py"]

    def repeat() -> str:
        return subprocess.run([sys.executable, *words[1:], "--out", "second.json", "--overwrite"],
                              capture_output=True, text=True).stderr

    assert "may not be" not in repeat()
    first, second = (ipmbench.load_results(name).runs[0] for name in ("first.json", "second.json"))
    assert first["status"] == "optimal" and first["fingerprint"] == second["fingerprint"]
    assert all(Path(name).read_text() == text for name, text in stored.items())

    Path("script.py").write_text(SCRIPT.format(extra="") + "SIGMA = 0.6")
    assert "'mine' may not be what ran before" in repeat()
    Path("script.py").write_text("")
    assert "no script registers 'mine'" in repeat()


def is_running(process: int) -> bool:
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


@pytest.mark.usefixtures("model_file")
def test_a_killed_interpreter_leaves_no_run_behind() -> None:
    os.mkfifo("started")
    Path("script.py").write_text(SCRIPT.format(
        extra="import os, time; open('started', 'w').write(f'{os.getpid()} {os.getppid()}'); time.sleep(99)"))
    with subprocess.Popen([sys.executable, "script.py"]) as python:
        processes = [int(word) for word in Path("started").read_text().split()]
        assert all(map(is_running, processes))
        python.kill()
    for _ in range(3000):
        if any(map(is_running, processes)):
            time.sleep(0.01)
    assert not any(map(is_running, processes))
