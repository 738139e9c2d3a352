from playwright.sync_api import expect


def test_the_direction_is_dragged_and_every_lesson_fits_the_projector(visitor):
    page = visitor.open("oracle")
    visitor.press("Home")
    expect(visitor.picture("corner")).to_contain_text("optimistic point(0.50, 0.12)")
    grip = page.get_by_role("slider", name="The direction c")
    box = grip.bounding_box()
    grip.hover()
    page.mouse.down()
    page.mouse.move(box["x"] - 110, box["y"] - 150)
    expect(visitor.picture("corner")).to_contain_text("optimistic point(0.12, 0.50)")
    page.mouse.up()
    expect(page.locator(".transport output")).to_have_text("direction 90°")

    for lesson, picture, words in (
        ("Figure 2", "corner", "outside"),
        ("On a DAG", "solved", "Layer 0"),
        ("Algorithm 4", "gains", "Pick 1"),
        ("Counterexample", "verdict", "Not submodular"),
        ("Side by side", "contest", "Ascent"),
    ):
        page.get_by_role("radio", name=lesson).click()
        expect(visitor.picture(picture)).to_contain_text(words, timeout=180_000)
        visitor.settle()
        assert page.get_by_test_id("stExpander").bounding_box()["y"] <= 720
