import pytest

from tests.browser import driver


@pytest.fixture(scope="session")
def browser():
    with driver.chromium() as browser:
        yield browser


@pytest.fixture
def open_page(browser):
    """Open a page of the book over file://. Any script error or outside request fails the test."""
    faults, contexts = [], []

    def refuse(route):
        faults.append(f"outside request: {route.request.url}")
        route.abort()

    def visit(name, **options):
        contexts.append(browser.new_context(**options))
        page = contexts[-1].new_page()
        page.set_default_timeout(60_000)
        page.route(lambda url: not url.startswith("file:"), refuse)
        page.on("pageerror", lambda error: faults.append(f"script error: {error}"))
        page.on("requestfailed", lambda r: r.failure != "net::ERR_ABORTED" and faults.append(r.url))
        page.goto(f"{driver.SITE.as_uri()}/{name}")
        page.wait_for_function("!window.MathJax || window.MathJax.startup?.document")
        page.evaluate("async () => { await window.MathJax?.startup?.promise }")
        return page

    yield visit
    for context in contexts:
        context.close()
    assert not faults
