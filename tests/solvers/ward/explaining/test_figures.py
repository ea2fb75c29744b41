from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solvers.ward.explaining.wording import easing_in_words
from solvers.ward.problem.easings import RuleEasing
from solvers.ward.problem.rules import RULE_TYPES
from tests.solvers.ward.small import small_ward
from tests.solvers.ward.strategies import NAMES, rule_fields

FIELDS = rule_fields(st.just(date(2027, 3, 1)), NAMES)


@pytest.mark.parametrize("kind", RULE_TYPES)
@settings(max_examples=3, deadline=None)
@given(st.data())
def test_every_figure_of_a_rule_has_words_for_easing_it(kind, data):
    rule = RULE_TYPES[kind](**data.draw(FIELDS[kind]))
    for field, figure in rule:
        if isinstance(figure, int | float):
            instead = rule.model_copy(update={field: figure + 1})
            easing = RuleEasing(person="Ana", rule=rule, instead=instead)
            assert " instead of " in easing_in_words(small_ward(), easing)
