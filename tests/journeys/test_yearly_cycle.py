from playwright.sync_api import expect

PHOTO = {"name": "toe.png", "mimeType": "image/png", "buffer": b"\x89PNG\r\n\x1a\n a photo"}


def switch(installation, page, role, width):
    page.context.clear_cookies()
    page.set_viewport_size({"width": width, "height": 800})
    installation.sign_in(page, role)


def test_from_an_owners_draft_to_a_published_list(installation, page):
    switch(installation.demo(), page, "owner", 390)
    expect(page.get_by_role("heading", name="What is due")).to_be_visible()
    page.get_by_role("link", name="Enter scores").first.click()
    dam = page.locator("main a").first.inner_text()
    page.get_by_label("Body", exact=True).fill("30")
    page.get_by_label("Photos or a PDF").set_input_files(PHOTO)
    page.get_by_role("button", name="Keep as a draft").click()
    expect(page.get_by_role("link", name="toe.png")).to_be_visible()
    page.get_by_label("Body", exact=True).fill("3")
    page.get_by_label("Body", exact=True).press("Enter")
    expect(page.get_by_text("Saved as a draft")).to_be_visible()
    page.get_by_role("link", name="Your dams").click()
    page.get_by_role("link", name="Finish the draft").click()
    page.get_by_role("button", name="Submit").dblclick()
    expect(page.get_by_text("Awaiting review")).to_have_count(1)

    def review(comment, verb):
        switch(installation, page, "regulator", 1300)
        page.get_by_role("link", name="Go to the review queue").click()
        item = page.get_by_role("region", name=dam)
        expect(item.get_by_role("link", name="toe.png")).to_be_visible()
        item.get_by_label("Comment").fill(comment)
        item.get_by_role("button", name=verb).click()
        expect(page.get_by_text(f"{verb}ed the inspection")).to_be_visible()

    review("Score the drains too.", "Return")
    page.get_by_role("link", name="Published").click()
    page.get_by_role("button", name="Publish", exact=True).click()
    expect(page.get_by_text("Published “Priority list")).to_be_visible()

    switch(installation, page, "owner", 390)
    page.get_by_role("link", name="Returned: put it right").click()
    expect(page.get_by_text("Score the drains too.")).to_be_visible()
    page.get_by_label("Drainage", exact=True).fill("8")
    page.get_by_role("button", name="Submit").click()
    expect(page.get_by_text("Submitted.")).to_be_visible()

    review("", "Accept")
    page.get_by_role("link", name="Dashboard").click()
    expect(page.get_by_text("out of date")).to_have_count(0)
    expect(page.locator(".chart .main-svg").first).to_be_visible()
    page.get_by_role("link", name="Published").click()
    page.get_by_role("button", name="Compare").click()
    expect(page.locator("tbody tr").first).to_contain_text("A new inspection")
    expect(page.locator("tbody tr").first).to_contain_text(dam)

    page.get_by_role("link", name="Assumptions", exact=True).click()
    page.get_by_role("link", name="Change them").click()
    page.locator("[name='guidelines.failure_probability']").fill("0.01")
    page.get_by_role("button", name="See the effect").click()
    page.get_by_role("button", name="Save as version 2").click()
    page.get_by_role("link", name="History", exact=True).click()
    expect(page.locator("tbody tr").first).to_contain_text("Assumptions, version 2 created")
