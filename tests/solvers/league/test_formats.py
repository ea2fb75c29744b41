"""RobinX."""

import re

import pytest

from solvers import registry
from solvers.core import InputError
from solvers.core.sources import open_sources
from solvers.league import KIND
from tests.solvers.league.small import played
from tests.solvers.trials import found, source

_TEAMS = "\n".join(
    f'<team id="{n}" league="0" name="{name}" teamGroups="0"/>' for n, name in enumerate("ABCD")
)
_SLOTS = "".join(f'<slot id="{n}" name="Slot {n}"/>' for n in range(6))
_ALL = 'slots="0;1;2;3;4;5"'
INSTANCE = f"""<?xml version="1.0"?>
<Instance><MetaData><InstanceName>Four</InstanceName><Remarks>Invented</Remarks></MetaData>
<Structure><Format leagueIds="0"><numberRoundRobin>2</numberRoundRobin>
<compactness>C</compactness><gameMode>P</gameMode></Format></Structure>
<ObjectiveFunction><Objective>TR</Objective></ObjectiveFunction>
<Data><Distances><distance dist="1000" team1="1" team2="0"/></Distances></Data>
<Resources><TeamGroups><teamGroup id="0" name="All"/></TeamGroups>
<Teams>{_TEAMS}</Teams><Slots>{_SLOTS}</Slots></Resources>
<Constraints><CapacityConstraints>
<CA1 teams="0" max="1" min="0" mode="H" slots="0;1;2" penalty="1" type="SOFT"/>
<CA2 teams1="0" teams2="1;2" max="1" min="0" mode1="HA" mode2="GLOBAL"
 slots="0;1;3" penalty="2" type="SOFT"/>
<CA3 teams1="3" teamGroups2="0" intp="3" max="2" min="0" mode1="A" mode2="SLOTS"
 penalty="1" type="HARD"/>
<CA4 teams1="0;1" teams2="2;3" max="1" min="0" mode1="H" mode2="EVERY"
 {_ALL} penalty="5" type="SOFT"/>
</CapacityConstraints><GameConstraints>
<GA1 meetings="0,1;3,2;" max="2" min="2" slots="0" penalty="6" type="SOFT"/>
</GameConstraints><BreakConstraints>
<BR1 teams="0" intp="3" mode1="LEQ" mode2="HA" {_ALL} penalty="7" type="SOFT"/>
<BR2 teamGroups="0" intp="9" mode2="EQ" homeMode="HA" {_ALL} penalty="8" type="SOFT"/>
</BreakConstraints><FairnessConstraints>
<FA2 teamGroups="0" intp="2" mode="H" {_ALL} penalty="9" type="SOFT"/>
</FairnessConstraints><SeparationConstraints>
<SE1 teams="0;1" min="3" mode1="SLOTS" penalty="10" type="SOFT"/>
</SeparationConstraints></Constraints></Instance>
"""
SOLUTION = """<Solution><Games>
<ScheduledMatch home="0" away="1" slot="0"/><ScheduledMatch home="3" away="2" slot="3"/>
</Games></Solution>"""
PUBLISHED = {
    "NL4": "NL4_Sol_Easton_Trick",
    "NL6": "NL6_Sol_Easton_Trick",
    "NL8": "NL8_Sol_Uthus",
    "NL12": "NL12_Sol_CTSP_SA",
    "NL16": "NL16_271476",
    "TestInstanceDemo": "TestInstanceDemo_Sol",
    **{f"ITC2021_Test{n}": f"ITC2021_Test{n}_SolIP" for n in range(1, 5)},
    "ITC2021_Test5": "ITC2021_Test5_SolGenMethodA",
    "ITC2021_Early_14": "Early_14_comp_best",
    "ITC2021_Late_15": "Late15_0_0_FBHS",
}


def test_all_nine_constraints_are_read():
    assert registry.recognise(source(INSTANCE)) is KIND
    problem = KIND.read(source(INSTANCE))
    assert found(KIND, problem, played(problem)) == [
        ("Balance", 9),
        ("Breaks", 7),
        ("Breaks together", 8),
        ("Games", 2),
        ("Games", 4),
        ("Games in a span", -1),
        ("Games in each slot", 5),
        ("Games together", 6),
        ("Separation", 10),
    ]
    # A goes to B once, B goes to A and back, and D goes from B to A.
    assert KIND.score(problem, played(problem)).objective == 51 + 4000


def test_a_solution_is_written_with_its_value_and_read_again():
    problem = KIND.read(source(INSTANCE))
    text = KIND.solution_format.write(problem, played(problem))
    assert 'infeasibility="1" objective="4051"' in text
    assert KIND.read_solution(problem, source(text)) == played(problem)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("<gameMode>P", "<gameMode>M", "line 4, <gameMode>: 'M' is not supported"),
        ("<compactness>C", "<compactness>R", "'R' is not supported, only C"),
        ("<SE1 teams", "<SE2 teams", "<SE2> is not supported"),
        ('<SE1 teams="0;1"', '<SE1 max="2" teams="0;1"', "has a max"),
        ('<CA1 teams="0"', '<CA1 teams="4"', "there is no team 4"),
        ('<CA1 teams="0"', '<CA1 teams=""', "names no team"),
        ('<team id="1"', '<team id="0"', "the same id"),
        ('name="B"', 'name="A"', "an earlier row has the same team"),
        ('<slot id="5" name="Slot 5"/>', "", "every team plays in every slot"),
    ],
)
def test_what_is_not_supported_is_refused_by_name(old, new, message):
    with pytest.raises(InputError, match=re.escape(message)):
        KIND.read(source(INSTANCE.replace(old, new)))


def test_a_game_that_is_played_twice_is_refused():
    twice = SOLUTION.replace('home="3" away="2"', 'home="0" away="1"')
    with pytest.raises(InputError, match="line 2: <ScheduledMatch> is one game too many of A v B"):
        KIND.read_solution(KIND.read(source(INSTANCE)), source(twice))


@pytest.mark.parametrize("name", PUBLISHED)
def test_a_published_solution_scores_its_stated_value(name, shared_data):
    problem, path = (
        KIND.open(shared_data / f"data/league/{name}.xml"),
        shared_data / f"data/league/{PUBLISHED[name]}.xml",
    )
    score = KIND.score(problem, KIND.read_solution(problem, open_sources([path])))
    assert (score.hard, score.objective) == (
        0,
        int(re.search(r'objective="(\d+)"', path.read_text("utf-8"))[1]),
    )
