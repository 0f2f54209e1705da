import os
import shutil
import sys
from pathlib import Path

import pytest

import ipmbench
import mehrotra


@pytest.fixture(scope="module")
def results(model: ipmbench.Model, tmp_path_factory: pytest.TempPathFactory) -> ipmbench.Results:
    @ipmbench.register_method("faulty")
    class Faulty(ipmbench.Method):
        def step(self, work: ipmbench.Workspace) -> ipmbench.Step:
            raise KeyError("no such idea")

    file = tmp_path_factory.mktemp("models") / "007.mps"
    file.write_text(model.to_mps())
    return ipmbench.run(files=file, methods=["faulty", "mehrotra", "py-mehrotra", "py-mehrotra:eta=0.9"],
                        repetitions=1, keep_traces=True, presolve=False)


def test_exception_becomes_a_record_and_the_experiment_goes_on(results: ipmbench.Results) -> None:
    assert [run["status"] for run in results.runs] == ["error", "optimal", "optimal", "optimal"]
    message = results.runs[0]["message"]
    assert message.startswith("Traceback") and "in step" in message and "KeyError: 'no such idea'" in message


def test_python_time_is_the_phase_step_and_is_marked(results: ipmbench.Results) -> None:
    assert [run.get("language") for run in results.runs[1:3]] == [None, "python"]
    assert results.runs[2]["phase_seconds"]["step"] > 0
    assert "py-mehrotra (python)" in results.table()
    assert "(python)" not in results.table(methods="mehrotra")


def test_dataframes(results: ipmbench.Results) -> None:
    runs, traces = results.to_dataframe(), results.to_dataframe("traces")
    assert list(runs.instance) == ["007"] * 4 and list(runs.status) == [run["status"] for run in results.runs]
    assert list(runs.step_seconds[1:]) == [run["phase_seconds"]["step"] for run in results.runs[1:]]
    assert dict(traces.groupby("method").iteration.max()) == dict(zip(runs.method[1:], runs.iterations[1:]))
    assert traces.gap.iloc[-1] < 1e-8 < traces.gap.iloc[0]


def test_pandas_is_optional(results: ipmbench.Results, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setitem(vars(sys)["modules"], "pandas", None)
    with pytest.raises(ImportError, match="needs pandas"):
        results.to_dataframe()
    assert "\\toprule" in results.table("summary", format="latex")


def test_results_are_saved_whole_and_not_over_a_file(results: ipmbench.Results) -> None:
    results.save("kept.json")
    assert ipmbench.load_results("kept.json").runs == results.runs
    with pytest.raises(FileExistsError):
        results.save("kept.json")
    with pytest.raises(ValueError, match="kept.json"):
        ipmbench.run("builtin", out="kept.json")


@pytest.mark.skipif(not shutil.which("gnuplot"), reason="gnuplot is not installed")
def test_a_notebook_can_display_everything(results: ipmbench.Results) -> None:
    report = results.report("report")
    assert "py-mehrotra" in Path(report).read_text() and "py-mehrotra" in report._repr_html_()
    assert report.figures and all("<svg" in figure._repr_svg_() for figure in report.figures.values())
    assert "<table" in (results._repr_html_() or "")


def test_bad_experiments_name_their_cause() -> None:
    with pytest.raises(ValueError, match="builtin"):
        ipmbench.run("biultin")
    with pytest.raises(ValueError, match="repetitions"):
        ipmbench.run("builtin", repetition=1)
    with pytest.raises(ValueError, match="absent.json"):
        ipmbench.load_results("absent.json")


def test_a_crash_is_a_record_and_prints_reach_progress(model_file: Path) -> None:
    @ipmbench.register_method("deserter")
    class Deserter(mehrotra.Mehrotra):
        def begin(self, work: ipmbench.Workspace) -> None:
            print("leaving")
            os._exit(0)

    lines: list[str] = []
    runs = ipmbench.run(files=[model_file], methods="deserter", progress=lines.append).runs
    assert runs[0]["status"] == "crashed" and "leaving" in lines


def test_ctrl_c_keeps_the_finished_runs(model_file: Path) -> None:
    def interrupt(line: str) -> None:
        if line.startswith("[1/2]"):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        ipmbench.run(files=model_file, methods=["auto", "mehrotra"], out="out.json", progress=interrupt)
    assert len(ipmbench.load_results("out.json")) >= 1
    assert len(ipmbench.run(files=model_file, methods=["auto", "mehrotra"], out="out.json", resume=True)) == 2


def test_run_with_threads_after_a_solve_with_threads() -> None:
    dense = ipmbench.generate_model("l1-fit:points=1000:features=300")
    Path("dense.mps").write_text(dense.to_mps())
    ipmbench.solve(dense, threads=2, iteration_limit=1)
    results = ipmbench.run(files="dense.mps", methods="py-mehrotra", threads=2, iteration_limit=1,
                           time_limit=30)
    assert results.runs[0]["status"] == "iteration_limit"


def test_shuffles_are_rows_and_repeat_as_single_solves(model_file: Path) -> None:
    results = ipmbench.run(files=model_file, methods="pcx-r", permutations=2, timing=False, keep_traces=True)
    frame = results.to_dataframe()
    assert list(frame["shuffle"]) == list(frame["permute"]) == [1, 2]
    assert set(results.to_dataframe("traces")["shuffle"]) == {1, 2}
    alone = ipmbench.solve(ipmbench.read_model(model_file), "pcx-r", permute=2)
    assert alone.fingerprint == frame["fingerprint"][1] != frame["fingerprint"][0]
