"""Works pages and their grids as a browser would."""


class Grid:
    """What a grid shows. A row is found by its label."""

    def __init__(self, state):
        self.state = state
        self.problem = state.get("problem")
        self.columns = [column["key"] for column in state["shape"]["columns"]]
        self.rows = {row["label"]: row for row in state["rows"]}
        self.headlines = {h["label"]: h["figure"] for h in state["panels"]["headlines"]["items"]}
        self.notices = state["panels"]["notices"]["items"]

    def cells(self, label):
        return [self.state["cells"][place] for place in self.rows[label]["cells"]]

    def line(self, label, days=None):
        return " ".join(cell.get("text", ".") for cell in self.cells(label)[:days])

    def hours(self, name):
        return self.rows[name]["totals"][0]["text"]

    def sentences(self, severity):
        return [notice["sentence"] for notice in self.notices if notice["severity"] == severity]


class GridDesk:
    """A subclass has a `client`, the `url` that paths start from, and a `usual_sheet`."""

    def page(self, path):
        return self.client.get(self._address(path))

    def post(self, path, **fields):
        """The text of the page that the user then sees."""
        response = self.client.post(self._address(path), fields, follow=True)
        assert response.status_code == 200
        return response.text

    def grid(self, sheet=None, **call):
        sheet = sheet or self.usual_sheet
        address = self._address(sheet if "/" in sheet else f"{sheet}/")
        return Grid(self.client.post(address, call, content_type="application/json").json())

    def edit(self, sheet, label, first, *changes):
        """Make changes in a row, from the column with this position or key."""
        grid = self.grid(sheet)
        first = first if isinstance(first, int) else grid.columns.index(first)
        edits = [
            {"row": grid.rows[label]["key"], "column": column, "version": cell.get("version", "")}
            | change
            for column, cell, change in zip(
                grid.columns[first:], grid.cells(label)[first:], changes, strict=False
            )
        ]
        return self.grid(sheet, edits=edits)

    def type(self, sheet, label, first, line):
        """Enter a word a day. A dot clears."""
        return self.edit(sheet, label, first, *({"text": w.strip(".")} for w in line.split()))

    def undo(self, sheet=None):
        change = self.grid(sheet).state["steps"]["undo"]["id"]
        return self.grid(sheet, step={"direction": "undo", "change": change})

    def _address(self, path):
        return path if path.startswith("/") else self.url + path
