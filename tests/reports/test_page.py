"""index.html, in headless Chromium."""

import itertools
import shutil
from dataclasses import replace

import numpy as np
import pytest
from playwright.sync_api import expect, sync_playwright

from support.evidence import IMAGE, evidence_after
from support.reports import (
    HOSTILE,
    HOSTILE_GPU,
    NOTHING,
    baseline_of,
    ledger_of,
    report_of,
    with_countless_findings,
)
from support.simulated import DOES_NOTHING, NEGATIVE_SIZE, SEVERAL, SWAP
from texelcheck.expected.judging.verdict import Verdict
from texelcheck.tools.reports.page import heatmap
from texelcheck.tools.reports.page.render import index_html

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if chromium is None:
        pytest.skip("needs Chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture(scope="module")
def visit(browser, tmp_path_factory):
    """Opens a report with no network. No page may raise an error or ask for anything but itself."""
    folder, numbers, trouble = tmp_path_factory.mktemp("pages"), itertools.count(), []

    def open_report(report, place="", **options):
        path = folder / f"{next(numbers)}.html"
        path.write_bytes(index_html(report))
        page = browser.new_page(offline=True, **options)
        page.on("pageerror", trouble.append)
        page.on("console", lambda message: trouble.append(message.text))
        page.on("request", lambda request: request.url == path.as_uri() or trouble.append(request.url))
        page.goto(path.as_uri() + place)
        return page

    yield open_report
    assert trouble == []


@pytest.fixture(scope="module")
def report():
    def with_remarks(verdict):
        if "error.level" in verdict.rules:
            return Verdict((), skipped="needs OpenGL 9.9")
        return verdict._replace(notes=("an open point: this way",))

    made = report_of(
        ledger_of(*SEVERAL).with_verdicts(with_remarks), baseline_of(reason=HOSTILE[:38]), HOSTILE_GPU
    )
    first = made.findings[0]
    evidence = evidence_after(IMAGE | {14: b"\x07", 6: b"\0"})
    made.probes.evidence.append(replace(evidence, check=first.checks[0], symptom=first.symptoms[0]))
    return made


@pytest.fixture(scope="module")
def page(visit, report):
    return visit(report, permissions=["clipboard-read", "clipboard-write"])


def test_the_verdict_and_the_driver_are_on_top_and_strings_stay_text(page):
    expect(page.locator("h1")).to_have_text(
        "This driver does not conform: 5 findings, 1 known and 4 unexpected."
    )
    expect(page.locator("header dt:text('Driver') + dd")).to_contain_text(
        "</script><img src=x onerror=alert(1)>"
    )
    expect(page.locator(".finding").last).to_contain_text("</script><img src=x onerror=alert(1)>")
    assert page.locator("img").count() == 0


def test_a_finding_shows_its_proof_without_colour(page):
    finding = page.locator(".finding").first
    for name in ("Expected", "Found", "Difference"):
        expect(finding.get_by_role("img", name=name)).to_be_visible()
    expect(finding.get_by_role("img", name="Difference")).to_have_text("x")
    expect(finding.locator(".memory")).to_contain_text("0  ######!.....")
    expect(finding.locator(".texels td")).to_have_text(["(1,1)", "07 00", "7", "[50, 51]"])


def test_the_text_for_a_bug_tracker_can_be_copied(page, report):
    text = page.locator(".finding").first.locator("details", has_text="bug tracker")
    text.locator("summary").click()
    text.get_by_role("button").click()
    page.wait_for_function("() => navigator.clipboard.readText()")
    copied = page.evaluate("navigator.clipboard.readText()")
    assert copied.startswith(report.findings[0].title)
    assert f"texelcheck repro {report.findings[0].checks[0]} " in copied


def test_search_and_filters(page):
    shown = page.locator(".finding:visible .severity")
    page.select_option("#severity", "error")
    expect(shown).to_have_text(["error", "error"])
    page.select_option("#severity", "")
    page.select_option("#reach", "invalid")
    expect(shown).to_have_text(["error", "error"])
    page.select_option("#basis", "robustness")
    expect(shown).to_have_count(0)
    page.select_option("#reach", "")
    page.select_option("#basis", "")
    page.select_option("#status", "known")
    expect(page.locator(".finding:visible .title")).to_have_text(["Swapping is ignored"])
    page.select_option("#status", "")
    page.fill("#search", "GL_R8_SNORM short outside")
    expect(shown).to_have_text(["precision"])
    expect(page.locator("#shown")).to_have_text("1 of 5 match")
    page.fill("#search", "")
    expect(shown).to_have_count(5)


def test_the_heat_map_shows_one_call_internal_format_and_target(page):
    for choice, value in zip(
        page.locator("#heat-choices select").all(), ["glGetTexImage", "RGBA16", "2D"], strict=True
    ):
        choice.select_option(value)
    expect(page.get_by_title("RGB, FLOAT: 9 passed, 0 failed, 0 known.")).to_have_text("\u2713")
    cell = page.get_by_title("RGB, UNSIGNED_INT: 7 passed, 0 failed, 2 known.")
    expect(cell).to_have_text("23")
    cell.click()
    page.locator("#heat-detail").get_by_role("link", name="Swapping is ignored").click()
    expect(page.locator(".finding .body").last).to_be_visible()
    page.locator("#heat-choices select").first.select_option("glGetnTexImage")
    expect(page.get_by_title("RGB, FLOAT: 0 passed, 9 failed")).to_have_text("100!")


def test_rules_skips_and_notes_are_listed(page):
    expect(page.locator('[id="rule-convert.normalized"]')).to_contain_text("broken")
    expect(page.locator("#skips td")).to_have_text(["needs OpenGL 9.9", "180"])
    expect(page.locator("#notes td").first).to_have_text("an open point: this way")


def test_the_theme_follows_the_system_and_the_button(page):
    page.emulate_media(color_scheme="dark")
    expect(page.locator("body")).to_have_css("background-color", "rgb(20, 23, 28)")
    page.click("#theme")
    expect(page.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")


def test_it_reads_without_scripts(visit, report):
    page = visit(report, java_script_enabled=False)
    expect(page.locator(".finding:visible")).to_have_count(5)
    expect(page.locator("#search")).to_be_hidden()


def test_a_run_with_no_check_has_a_page(visit):
    page = visit(report_of(NOTHING, complete=False))
    expect(page.locator("header")).to_contain_text("INCOMPLETE")
    expect(page.get_by_text("No check of this run")).to_be_visible()


def test_it_stays_under_5_mb_with_countless_wordy_findings():
    report = with_countless_findings(report_of(ledger_of(*DOES_NOTHING)), 2000)
    report.findings[:] = [replace(finding, title="<" * 3000) for finding in report.findings]
    page = index_html(report)
    assert len(page) < 5_000_000
    assert b"more findings in results.json" in page


def test_a_heat_map_that_is_too_large_gives_up_an_axis(monkeypatch):
    ledger = ledger_of()
    report = report_of(ledger.take(np.random.default_rng(0).random(len(ledger)) < 0.5))
    size = sum(len(plane["data"]) for plane in heatmap.heat_map(report, 10)["planes"].values())
    monkeypatch.setattr(heatmap, "LARGEST", size - 1)
    assert [len(axis) for axis in heatmap.heat_map(report, 10)["axes"][:2]] == [1, 9]


def element_of(page, finding):
    return page.locator(f'[id="{finding.id}"]')


def shown_ids(page):
    return page.locator(".finding:visible").evaluate_all("all => all.map(each => each.id)")


def test_the_address_leads_to_the_open_finding_under_a_filter_and_in_another_report(visit, report):
    page, swap = visit(report), report.findings[-1]
    page.select_option("#severity", "value")
    element_of(page, swap).locator("summary").first.press("Enter")
    place = "#" + page.url.partition("#")[2]
    assert place == f"#{swap.id}?severity=value"
    for other in (report, report_of(ledger_of(NEGATIVE_SIZE, SWAP, seed=1))):
        page = visit(other, place)
        expect(element_of(page, swap).locator(".body")).to_be_in_viewport()
        expect(element_of(page, swap).locator("summary").first).to_be_focused()
        expect(page.locator("#severity")).to_have_value("value")
    page = visit(report_of(ledger_of(NEGATIVE_SIZE)), place)
    expect(page.get_by_text(f"This page has no finding {swap.id}")).to_be_in_viewport()
    page = visit(report, f"#{swap.id}-1234")
    expect(element_of(page, swap).locator(".body")).to_be_visible()
    expect(page.locator("#missing")).to_contain_text("fail in the same way")


def test_a_link_shows_a_finding_that_its_own_filter_would_hide(visit, report):
    page = visit(report, f"#{report.findings[-1].id}?severity=error")
    expect(page.locator(".finding:visible")).to_have_count(5)


def test_filters_by_call_and_rule_are_exact_and_rules_link_to_their_findings(visit, report):
    page, calls = visit(report), report.result.ledger.column("call")
    of_call = [each.id for each in report.findings if "glGetnTexImage" in set(calls.take(each.rows))]
    of_rule = [each.id for each in report.findings if "bufsize.enough" in each.rules]
    assert len(of_call) == 1 and len(of_rule) == 3
    for name, value, ids in (("call", "glGetnTexImage", of_call), ("rule", "bufsize.enough", of_rule)):
        page.select_option(f"#{name}", value)
        assert shown_ids(page) == ids
        page.select_option(f"#{name}", "")
        page.fill("#search", value)
        assert shown_ids(page) == ids
        page.fill("#search", "")
    page.locator('[id="rule-bufsize.enough"]').get_by_role("link").press("Enter")
    assert shown_ids(page) == of_rule
    expect(page.locator(".finding:visible").first).to_be_in_viewport()
    page.locator("#calls tr", has=page.get_by_text("glGetnTexImage", exact=True)).get_by_role("link").click()
    assert shown_ids(page) == of_call


def test_back_finds_the_page_as_it_was_left(visit, report):
    page, swap = visit(report), report.findings[-1]
    page.fill("#search", "swapping")
    page.select_option("#status", "known")
    page.select_option("#heat-target", "2D")
    element_of(page, swap).locator("summary").first.click()
    link = element_of(page, swap).get_by_role("link", name=swap.rule)
    link.scroll_into_view_if_needed()
    height = page.evaluate("scrollY")
    for leave in (link.click, lambda: page.goto("about:blank")):
        leave()
        expect(page.locator(".finding:visible")).not_to_have_count(1)
        page.go_back()
        expect(page.locator(".finding:visible .body")).to_have_count(1)
        assert shown_ids(page) == [swap.id]
        values = [page.input_value(f"#{name}") for name in ("search", "status", "heat-target")]
        assert values == ["swapping", "known", "2D"]
        page.wait_for_function("height => scrollY === height", arg=height)


def test_a_cell_shows_all_of_its_findings_beside_it_and_the_map_is_one_tab_stop(visit, report):
    page, ledger = visit(report), report.result.ledger
    expect(page.locator("#heat-map [tabindex='0']")).to_have_count(1)
    page.focus("#heat-target")
    for key in ("Tab", *["ArrowRight"] * 4, "ArrowDown", "ArrowUp", "Enter"):
        page.keyboard.press(key)
    cell = page.locator("#heat-map :focus")
    expect(cell).to_have_attribute("name", "RED, UNSIGNED_INT")
    in_cell = ledger.column("format").where("RED".__eq__) & ledger.column("type").where("UNSIGNED_INT".__eq__)
    titles = [each.title for each in report.findings if in_cell[each.rows].any()]
    assert len(titles) == 4
    expect(page.locator("#heat-detail a")).to_have_text(titles)
    expect(page.locator("#heat-detail")).to_be_in_viewport(ratio=0.99)
    above, below = cell.bounding_box(), page.locator("#heat-detail").bounding_box()
    assert 0 <= below["y"] - above["y"] - above["height"] < 10 and abs(below["x"] - above["x"]) < 10
    page.keyboard.press("Tab")
    expect(page.locator("#heat-detail a").first).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.locator(".finding > summary").first).to_be_focused()
    page.go_back()
    page.locator("#heat-detail a").last.press("Escape")
    expect(page.locator("#heat-detail")).to_be_hidden()
    expect(cell).to_have_attribute("name", "RED, UNSIGNED_INT")


def test_it_fits_a_phone(visit, report):
    page = visit(report, viewport={"width": 390, "height": 800})
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    page.locator("#heat-map button").last.click()
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    edges = page.locator(":is(#calls, #rules) td, #heat-map th[scope=row], #heat-detail, nav *:not(option)")
    boxes = edges.evaluate_all("all => all.map(each => each.getBoundingClientRect())")
    assert len(boxes) > 100 and all(0 <= box["left"] <= box["right"] <= 390 for box in boxes)


def test_the_header_has_the_date_and_the_checks_not_run(visit):
    given_up = ledger_of().take(slice(7)).with_verdicts(lambda _: Verdict((), skipped="not run: too many"))
    page = visit(report_of(NOTHING, not_run=given_up, presumed=2, started="2025-03-01T12:30:00+00:00"))
    expect(page.locator("header dt:text('Date') + dd")).to_have_text("2025-03-01 12:30:00 UTC")
    expect(page.locator("header dt:text('Not run') + dd")).to_contain_text("7 checks given up on, and 2 ")
