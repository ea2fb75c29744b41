from playwright.sync_api import expect

from tests.browser.grid.driver import AMARA, BEA, CARLOS, centre


def test_a_dragged_range_is_painted_from_the_palette(grid, roster):
    grid.drag(grid.cell(2, 3), grid.cell(1, 2))
    grid.button("N Night").click()
    grid.cell(2, 1).click()
    grid.cell(2, 2).click(modifiers=["Shift"])
    grid.button("Clear").click()
    grid.saved()
    assert [roster.line(name, 4) for name in (AMARA, BEA)] == [". N N .", ". . N ."]


def test_the_handle_repeats_the_block_in_any_direction(open_grid, roster):
    roster.put(AMARA, 4, "E L")
    grid = open_grid()
    handle = grid.page.locator(".grid-handle")
    grid.drag(grid.cell(1, 4), grid.cell(1, 6))
    grid.drag(handle, grid.cell(2, 10))
    grid.drag(handle, grid.cell(1, 2))
    grid.drag(handle, grid.cell(2, 10))
    grid.press("Shift+ArrowDown", "Control+d")
    grid.saved()
    assert roster.line(AMARA, 11) == ". . E E L . E L . E ."
    assert roster.line(CARLOS, 11) == roster.line(BEA, 11) == roster.line(AMARA, 11)


def test_a_drag_past_the_edge_scrolls(open_grid, roster):
    roster.names += [f"Nurse {number}" for number in range(35)]
    grid = open_grid()
    grid.cell(1, 1).hover()
    grid.page.mouse.down()
    grid.page.mouse.move(centre(grid.cell(1, 1))[0], 890)
    expect(grid.selected).to_have_count(40)


def test_copy_cut_and_paste_speak_a_spreadsheets_language(open_grid, roster):
    roster.free_text = True
    roster.looks[BEA, "2"] = {"text": "4", "edit": "3/4/5"}
    grid = open_grid()
    grid.cell(1, 1).click()
    grid.paste('"a\tb"\t"""c"" d"\r\n5" e\r\n')
    grid.saved()
    assert [roster.line(name, 2) for name in (AMARA, BEA)] == ['a\tb "c" d', '5" e .']
    grid.press("Control+x")
    assert grid.clipboard().splitlines() == ['"a\tb"\t"""c"" d"', '5" e\t3/4/5']
    grid.saved()
    assert not roster.values

    grid.paste("N\r\n")
    grid.cell(3, 1).click()
    grid.press("Control+c", "Control+Home", "Control+v")
    grid.saved()
    assert [roster.line(name, 3) for name in (AMARA, BEA)] == [". N .", "N N ."]


def test_a_paste_that_is_too_large_or_partly_bad_changes_nothing(grid, roster):
    grid.cell(5, 13).click()
    grid.paste("E\tE\tE")
    expect(grid.messages).to_contain_text(
        "1 row by 3 columns, but from here there is room for 1 row by 2 columns"
    )
    grid.paste("E\tQ")
    expect(grid.messages).to_contain_text("Eun-ji Seo, Sun 14: There is no shift “Q”.")
    assert not roster.values
    grid.button("Dismiss").click()
    expect(grid.messages).to_have_text("")


def test_on_a_phone_a_swipe_scrolls_and_a_tap_selects(
    open_grid, new_page, roster, check_accessibility
):
    phone = new_page()
    devtools = phone.context.new_cdp_session(phone)
    devtools.send("Emulation.setTouchEmulationEnabled", {"enabled": True})
    grid = open_grid(page=phone, width=375, height=740)

    def touch(*points):
        for index, (x, y) in enumerate(points):
            kind = "touchMove" if index else "touchStart"
            event = {"type": kind, "touchPoints": [{"x": x, "y": y}]}
            devtools.send("Input.dispatchTouchEvent", event)
        devtools.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    check_accessibility(grid.page)
    touch(centre(grid.cell(2, 2)))
    grid.expect_at(2, 2)
    touch(centre(grid.button("E Early")))
    expect(grid.cell(2, 2)).to_have_text("E")
    touch(centre(grid.cell(2, 2)))
    expect(grid.cell(2, 2).locator("input")).to_have_attribute("inputmode", "text")
    grid.press("Escape")
    touch(centre(grid.page.locator(".grid-handle")), *(centre(grid.cell(2, day)) for day in (3, 4)))
    expect(grid.cell(2, 4)).to_have_text("E")

    touch(*(centre(grid.cell(3, day)) for day in (6, 5, 4, 3, 2)))
    expect(grid.scroller).not_to_have_js_property("scrollLeft", 0)
    grid.saved()
    assert set(roster.values) == {(BEA, "2"), (BEA, "3"), (BEA, "4")}
    expect(grid.selected).to_have_count(3)
    assert grid.page.evaluate("document.documentElement.scrollWidth") == 375
