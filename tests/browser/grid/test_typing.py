from playwright.sync_api import expect

from tests.browser.grid.driver import AMARA, BEA, CARLOS


def test_keys_move_and_extend_the_selection(grid):
    grid.cell(1, 1).click()
    for key, row, day in [
        ("ArrowRight", 1, 2), ("ArrowDown", 2, 2), ("Tab", 2, 3), ("Shift+Tab", 2, 2),
        ("End", 2, 14), ("Home", 2, 1), ("ArrowLeft", 2, 1), ("Control+End", 5, 14),
        ("PageUp", 1, 14), ("PageDown", 6, 14), ("Control+Home", 1, 1),
    ]:  # fmt: skip
        grid.press(key)
        grid.expect_at(row, day)
    for keys, count in [
        (["Shift+ArrowRight", "Shift+ArrowDown"], 4), (["Shift+Space"], 28), (["Escape"], 1),
        (["Control+Space"], 5), (["Control+a"], 70),
    ]:  # fmt: skip
        grid.press(*keys)
        expect(grid.selected).to_have_count(count)


def test_tab_leaves_at_the_end_of_a_row_or_after_escape(grid):
    grid.cell(2, 1).click()
    grid.press("Shift+Tab")
    expect(grid.button("Details")).to_be_focused()
    grid.press("Tab", "Tab", "Tab")
    grid.expect_at(2, 3)
    grid.press("Escape", "Shift+Tab")
    expect(grid.button("Details")).to_be_focused()


def test_typing_editing_and_deleting(grid, roster):
    grid.enter(1, 1, "ld")
    grid.expect_at(2, 1)
    grid.type("n")
    grid.press("ArrowRight")
    grid.type("e")
    grid.press("Escape", "ArrowUp")
    grid.type("e")
    grid.press("Tab", "Home", "F2", "Backspace", "Enter")
    grid.saved()
    assert [roster.line(name, 2) for name in (AMARA, BEA)] == ["L E", "N ."]
    expect(grid.cell(1, 15)).to_have_text("16/160")

    grid.press("Delete", "ArrowUp", "Enter")
    grid.type("n")
    grid.cell(3, 3).click()
    grid.saved()
    assert [roster.line(name, 2) for name in (AMARA, BEA)] == ["N E", ". ."]


def test_a_code_is_instant_unless_another_extends_it(open_grid, roster):
    roster.options = {"instant": True}
    grid = open_grid()
    grid.cell(1, 1).click()
    grid.type("enldall")
    grid.expect_at(1, 5)
    grid.press("Enter")
    grid.saved()
    assert roster.line(AMARA, 6) == "E N LD AL L ."


def test_enter_after_an_instant_code_goes_down_as_in_a_spreadsheet(open_grid, roster):
    roster.options = {"instant": True}
    grid = open_grid()
    grid.cell(1, 1).click()
    grid.type("e\nn\n")
    grid.expect_at(3, 1)
    grid.saved()
    assert [roster.line(name, 2) for name in (AMARA, BEA)] == ["E .", "N ."]


def test_an_input_method_composes_a_code(open_grid, roster):
    roster.options = {"instant": True}
    grid = open_grid()
    grid.cell(1, 1).click()
    devtools = grid.page.context.new_cdp_session(grid.page)
    for draft, chosen in [("n", "夜"), ("ｅ", "ｅ")]:  # noqa: RUF001
        composition = {"text": draft, "selectionStart": 1, "selectionEnd": 1}
        devtools.send("Input.imeSetComposition", composition)
        devtools.send("Input.insertText", {"text": chosen})
    grid.saved()
    assert roster.line(AMARA, 3) == "夜 E ."


def test_free_text_fills_the_selection_but_not_its_locked_cells(open_grid, roster):
    roster.free_text = True
    roster.looks[BEA, "1"] = {"marks": ("locked",)}
    grid = open_grid()
    grid.enter(2, 1, "x")
    grid.page.get_by_role("columnheader", name="Monday 1 March").click()
    grid.type("not N!\n")
    grid.saved()
    assert [roster.code(name, 1) for name in (AMARA, BEA, CARLOS)] == ["not N!", "", "not N!"]


def test_bad_text_is_explained_and_taken_back(grid):
    grid.enter(1, 2, "x")
    expect(grid.messages).to_contain_text("Amara Okoye, Tue 2: There is no shift “X”.")
    expect(grid.cell(1, 2)).to_have_text("")
    grid.enter(1, 3, "e")
    grid.saved()
    expect(grid.messages).to_contain_text("There is no shift")
    grid.enter(1, 2, "e")
    expect(grid.messages).to_have_text("")


def test_undo_and_redo_survive_a_reload(grid, roster):
    expect(grid.button("Undo")).to_be_disabled()
    grid.enter(1, 1, "e")
    grid.enter(1, 2, "n")
    grid.saved()
    grid.page.reload()
    grid.button("Undo").click()
    expect(grid.caption).to_have_text("Undone: Set Amara Okoye, Tue 2 to n")
    for keys, line in [(["Control+z"], ". ."), (["Control+y", "Control+Shift+z"], "E N")]:
        grid.press(*keys)
        grid.saved()
        assert roster.line(AMARA, 2) == line
    grid.press("Control+z")
    grid.button("Redo").click()
    expect(grid.button("Redo")).to_be_disabled()
    expect(grid.cell(1, 2)).to_have_text("N")


def test_a_row_is_pinned_and_a_cell_unpinned(grid, roster):
    grid.page.get_by_role("rowheader", name=BEA).click()
    grid.button("Pin").click()
    expect(grid.button("Unpin")).to_be_visible()
    grid.press("ArrowRight", "Alt+p")
    grid.saved()
    assert set(roster.values) == {(BEA, str(day)) for day in range(1, 15) if day != 2}
    expect(grid.cell(2, 1)).to_have_accessible_name("Pinned")


def test_details_are_edited_in_a_dialog(grid, roster, check_accessibility):
    page = grid.page
    grid.cell(1, 1).click()
    grid.press("Shift+F2")
    page.get_by_label("Ends at").fill("16:30")
    page.get_by_label("Role").select_option("Lead nurse")
    check_accessibility(page)
    grid.button("Save").click()
    expect(grid.messages).to_contain_text("Only a shift has details.")

    grid.type("e")
    grid.button("Details").click()
    expect(page.get_by_label("Ends at")).to_have_value("16:30")
    grid.button("Save").click()
    grid.saved()
    assert roster.values[AMARA, "1"] == {"code": "E", "end": "16:30", "role": "Lead"}

    grid.press("Shift+F2")
    expect(page.get_by_label("Role")).to_have_value("Lead")
    page.get_by_label("Note").fill("Never mind")
    grid.button("Cancel").click()
    grid.expect_at(1, 1)
    grid.saved()
    assert "note" not in roster.values[AMARA, "1"]
