import pytest

from spacy_icenlp.common.errors import InputError
from spacy_icenlp.common.textfile import Source
from spacy_icenlp.patterns import syntax
from spacy_icenlp.patterns.notation import RuleSet

FILE = """format 1
list copulas = vera verða  # two of them
list marks = "," '"'
set Modifier = [adj] | [pron !personal]

rule phrase certain
  match    ^ {NP agree=case|number: Modifier* [noun]}
           [lemma=@copulas|heita] @marks?
  example  Þetta er # ekki athugasemd
"""


def read(text):
    return RuleSet([Source("own.rules", text)])


def test_reads_a_rule():
    (rule,) = read(FILE).rules
    anchor, action, verb, mark = rule.patterns[0].items
    assert (rule.name, rule.line, rule.options[0].values) == ("phrase", 6, ("certain",))
    assert rule.examples == ("Þetta er # ekki athugasemd",)
    assert anchor == syntax.Anchor(at_start=True)
    assert (action.name, action.arguments[0].values) == ("NP", ("case", "number"))
    assert action.item.items[0].item.options[1].conditions[1].negated
    assert verb.conditions[0].values == ("vera", "verða", "heita")
    assert mark.optional and not mark.many
    assert mark.item.conditions[0].values == (",", '"')


def test_a_later_file_uses_the_sets_of_an_earlier_one():
    rule_set = RuleSet([Source("a", FILE), Source("b", "rule mine\n  match Modifier")])
    assert rule_set.rules[1].patterns == (rule_set.sets["Modifier"],)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("format 3", 1, "format 2"),
        ("\nrul a", 2, "found 'rul'"),
        ("match [noun]", 1, "under a `rule`"),
        ("rule a\n  example b", 1, "no `match`"),
        ("rule a\n  match [noun]\n    [adj", 3, "expected ']'"),
        ("rule a\n  match Missing", 2, "set defined above"),
        ("rule a\n  match [word=@missing]", 2, "list defined above"),
        ("rule a\n  match [] )", 2, "end of the statement"),
        ("rule a\n  match []\nrule a\n  match []", 3, "already a rule"),
        ("set A = " + "(" * 5000, 1, "too deeply"),
    ],
)
def test_a_mistake_is_reported_with_its_line(text, line, cause):
    with pytest.raises(InputError) as raised:
        read(text)
    assert str(raised.value).startswith(f"own.rules:{line}: ")
    assert cause in str(raised.value)
