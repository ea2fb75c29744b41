"""The forms of boards."""

from collections.abc import Iterator
from typing import Any

from django import forms

from planner.boards import files
from planner.runs.forms import RunForm
from planner.site.fields import FilesField
from solvers import registry
from solvers.core import InputError
from solvers.core.tabled import TabledKind
from solvers.core.tabled.problem import MOST_CHANGE_COST
from solvers.core.tabled.tables import Layout


class NewBoardForm(forms.Form):
    kind = forms.ChoiceField(label="What do you plan?", widget=forms.RadioSelect)
    name = forms.CharField(
        label="Name of the board",
        max_length=100,
        required=False,
        help_text="Such as your department. Left empty, it is named after what it plans.",
    )
    start = forms.ChoiceField(
        label="Start from",
        widget=forms.RadioSelect,
        initial="example",
        choices=[
            ("example", "An example with invented names, to see how it works"),
            ("blank", "Blank tables"),
            ("files", "My own files"),
        ],
    )
    upload = FilesField(
        label="Your files",
        required=False,
        help_text="A workbook with a sheet for each table, CSV files, or a benchmark file.",
    )

    def __init__(self, *given: Any, **options: Any) -> None:
        super().__init__(*given, **options)
        self.kinds = registry.tabled_kinds()
        self.fields["kind"].choices = [(n, kind.title) for n, kind in self.kinds.items()]  # type: ignore[attr-defined]

    @property
    def offers(self) -> Iterator[tuple[Any, TabledKind[Any, Any], list[Layout], list[Layout]]]:
        """Each kind's radio button, with the tables that it takes and those that it fills."""
        for radio, kind in zip(self["kind"], self.kinds.values(), strict=True):
            taken, filled = kind.problem_type.layouts(), kind.solution_type.layouts()
            yield radio, kind, list(taken.values()), list(filled.values())

    def clean(self) -> None:
        if self.errors:
            return
        given = self.cleaned_data
        kind, self.brought = self.kinds[given["kind"]], files.Brought({}, {})
        is_example = given["start"] == "example" and not given["upload"]
        given["name"] = given["name"] or kind.title + " (invented example)" * is_example
        if given["upload"]:
            try:
                self.brought = files.read_files(kind, given["upload"])
            except InputError as error:
                self.add_error("upload", str(error))
        elif given["start"] == "files":
            self.add_error("upload", "Choose your files, or start from blank tables.")
        start = files.example_tables(kind) if is_example else files.starting_tables(kind)
        self.tables = start | self.brought.tables


class UploadForm(forms.Form):
    upload = FilesField(
        label="Files",
        help_text="A workbook or CSV files. Each table in them takes the place of its namesake "
        "here, and Undo on that table brings the old one back.",
    )


class PlanForm(forms.Form):
    name = forms.CharField(label="Name of the plan", max_length=100)


class SolveForm(RunForm):
    change_cost = forms.IntegerField(
        label="In a repair, charge for each change",
        min_value=1,
        max_value=MOST_CHANGE_COST,
        required=False,
        help_text="The higher it is, the fewer cells change.",
    )

    def __init__(self, kind: TabledKind[Any, Any], data: Any = None) -> None:
        self.kind = kind
        super().__init__(data, {"change_cost": kind.problem_type.usual_change_cost})
        self.fields["seconds"].help_text = "A large problem gains from longer. You can stop early."
