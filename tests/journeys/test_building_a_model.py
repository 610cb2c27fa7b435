import re

from playwright.sync_api import expect


def test_an_analyst_builds_a_model_with_forms(installation, page):
    installation.demo().sign_in(page, "analyst")
    page.goto(f"{installation.url}j/example-valley-invented/?q=DEMO-01")
    page.locator(".ranked tbody a").click()
    page.get_by_role("link", name="Detailed model").click()
    page.get_by_role("link", name="Piping through the foundation").click()
    page.wait_for_load_state()
    result = page.locator(".toolbar .result")
    expect(result).to_contain_text(re.compile("6.[23] × 10⁻⁵"))  # 6.25

    def act(step):
        """Each step replaces the form, and the next must wait for the new one."""
        page.locator("#editor").evaluate("form => form.dataset.old = ''")
        step()
        expect(page.locator("#editor:not([data-old]):not(.htmx-added)")).to_be_visible()

    def press(name):
        act(page.get_by_role("button", name=name, exact=True).first.click)

    def choose(label, option):
        act(lambda: page.get_by_label(label, exact=True).first.select_option(label=option))

    choose("Probability", "Panel of experts")
    page.get_by_label("Expert 1").select_option("very unlikely")
    press("Update the result")
    expect(result).to_contain_text(re.compile("1.[23] × 10⁻³"))  # 1.25
    expect(page.locator("svg.diagram")).to_contain_text("0.200")

    press("+ Add a loading")
    page.get_by_label("Name", exact=True).fill("Flood")
    page.get_by_label("Kind").select_option("flood")
    choose("Loads", "Curve")
    page.get_by_label("Load and exceedance").fill("Stage\tAEP\n100\t0.5\n102\t0.01\n104\t0.0001")
    press("New mode")
    page.get_by_label("Name", exact=True).fill("Overtopping")
    choose("Response", "Linear")
    page.get_by_label("Zero").fill("102")
    page.get_by_label("One", exact=True).fill("102")
    act(lambda: page.get_by_label("One", exact=True).press("Enter"))
    expect(result).to_contain_text("1.1 × 10⁻²")
    expect(page.locator(".chart .legendtext")).to_have_text(["Hazard (left)", "Overtopping"])

    page.get_by_role("button", name="Save a new version").click()
    expect(page.get_by_text("Saved as version 1")).to_be_visible()
    page.locator("main a").first.click()
    expect(page.get_by_text("a year, from model")).to_be_visible()
