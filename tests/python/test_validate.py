"""`crowdcore validate`."""

import json
import subprocess

import pytest
from support import BUILD, crowdcore, data


def test_the_quick_checks_pass(tmp_path):
    table = crowdcore("validate", "--quick", "--json", tmp_path / "a.json")
    results = json.loads((tmp_path / "a.json").read_text())
    assert len(results) >= 8 and all(result["passed"] and result["expected"] for result in results)
    assert all(f"pass  {result['id']}:" in table for result in results)


def test_every_check_of_the_book_is_listed():
    listed = [line.split()[0] for line in crowdcore("validate", "--list", "hidac").splitlines()]
    assert listed[:15] == [f"hidac.H{nth}" for nth in range(1, 16)]


def test_every_result_of_the_dissertation_is_listed():
    listed = [line.split()[0] for line in crowdcore("validate", "--list", "pedvo").splitlines()]
    assert listed[:10] == [f"pedvo.R{nth}" for nth in range(1, 11)]


@pytest.mark.parametrize("sheet, counts, others", [
    ("maces", {"M": 11, "P": 4}, []), ("psychology", {"R": 8}, ["sweep"]), ("rimea", {"": 16}, []),
    ("imo", {"": 12}, []), ("carosa", {"C": 14}, []), ("situations", {"S": 8}, []),
    ("gait", {"G": 8}, ["crowds"]), ("motion", {"M": 5}, []),
])
def test_every_test_of_the_other_sources_is_listed(sheet, counts, others):
    listed = {line.split()[0].rstrip(".abcd") for line in crowdcore("validate", "--list", sheet).splitlines()}
    names = [f"{prefix}{nth}" for prefix, count in counts.items() for nth in range(1, count + 1)]
    assert listed == {f"{sheet}.{name}" for name in names + others}


def test_the_default_model_repeats_the_laboratory_experiments():
    table = crowdcore("validate", "pedvo.juelich", "--seeds", 4, "--data", data("juelich").parent)
    assert "pass  pedvo.juelich" in table


def test_gaits_from_captured_walks_pass():
    table = crowdcore("validate", "gait", "--quick", "--data", data("mocap").parent)
    assert "07_01" in table and "16_15" in table


def test_the_report_plots_our_results_over_the_published_points_and_the_status_follows_it(tmp_path):
    status = subprocess.run([
        BUILD / "bin" / "crowdcore", "validate", "social_force.doors", "--seeds", "1", "--html", tmp_path / "a.html",
        "--data", data("empirical").parent], capture_output=True).returncode
    page = (tmp_path / "a.html").read_text()
    assert page.count("<circle") > 50 and status == (3 if "FAIL" in page else 0)


@pytest.mark.parametrize("arguments, cause", [
    (["hidac.H99"], "no check"), (["--seeds", 0], "--seeds is 0"), (["--html", "no/such/a.html"], "cannot write"),
    (["--data", "nowhere"], "nowhere"), (["pedvo.juelich"], "needs the recordings"),
])
def test_bad_arguments_are_refused_before_any_work(arguments, cause):
    assert cause in crowdcore("validate", *arguments, status=1)
