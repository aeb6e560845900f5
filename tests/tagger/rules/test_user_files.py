import subprocess
import sys

import pytest

from spacy_icenlp import PIPELINE_DIR
from spacy_icenlp.common.errors import InputError
from spacy_icenlp.common.textfile import Source
from spacy_icenlp.tagger.methods import GOVERNMENT_FILE
from spacy_icenlp.tagger.rules import RuleTagger
from spacy_icenlp.tagger.rules.rulebook import shipped_sources
from spacy_icenlp.tagger.rules.tables import NO_TABLES

EMPTY = NO_TABLES.to_bytes()
MATCH = "\n  match {SELECT verb: [lemma=@copulas]}"


def with_extra(text):
    return RuleTagger(EMPTY, Source("own.rules", text))


def test_own_rules_run_first_in_their_group():
    tagger = with_extra(f"rule one{MATCH}\nrule two{MATCH}\nrule three certain{MATCH}")
    first_guess = tagger.certain.index(False, 1)
    assert tagger.rule_names[1] == "three"
    assert tagger.rule_names[first_guess : first_guess + 2] == ("one", "two")


def test_placing_replacing_and_switching_off():
    shipped = list(RuleTagger(EMPTY).rule_names)
    tagger = with_extra(
        f"rule own after=mark-verbs{MATCH}\nrule date odds=2{MATCH}\nrule acronym off{MATCH}"
    )
    shipped.insert(shipped.index("mark-verbs") + 1, "own")
    shipped.remove("acronym")
    assert list(tagger.rule_names) == shipped
    assert tagger.entries[shipped.index("date") - 1].rule.source == "own.rules"


def test_a_replacement_stands_alone():
    replacement = Source("all.rules", "list copulas = vera\nrule base" + MATCH)
    tagger = RuleTagger(EMPTY, Source("own.rules", "rule own" + MATCH), replacement)
    assert tagger.rule_names == ("", "own", "base")


@pytest.mark.parametrize(
    ("options", "pattern", "line", "cause"),
    [
        ("", "{SELECT: [nuon]}", 3, "no feature 'nuon'; try noun"),
        ("", "{SELECT: [lema=vera]}", 3, "no key 'lema'; try lemma"),
        ("", "{SELECT: [tag=zz]}", 3, "no tag 'zz'"),
        ("", "{SELECT: [noun verb]}", 3, "no tag has all these features"),
        ("", "{SELECT: [!likely noun]}", 3, "`likely` stands alone"),
        ("", "{SELECT: [shape=round]}", 3, "no shape 'round'"),
        ("", "{SELECT: [mark=subjekt]}", 3, "try subject"),
        ("", "{SELECT: [agree=mood]}", 3, "no agreement in 'mood'"),
        ("", "{SELECT: [!agree=case]}", 3, "cannot be negated"),
        ("", "{SELECT: [agree=person] [agree=gender]}", 2, "not in both"),
        ("", "{SELECT agree=case: []}", 3, "belong in a"),
        ("", "{DELETE: [noun]}", 3, "no action 'DELETE'"),
        ("", "{SELECT: {REMOVE: [noun]}}", 3, "cannot stand inside SELECT"),
        ("", "{MARK: [noun]}", 3, "needs a name"),
        ("", "{MARK !verb: [noun]}", 3, "only the names of marks"),
        ("", "{MARK a b c d e f g: [noun]}", 3, "marks of your own"),
        ("", "[noun] [verb]", 2, "does nothing"),
        ("", "{LOOKUP colour: []}", 3, "no category 'colour'"),
        ("", "{LOOKUP case: []} {LOOKUP mood: []}", 3, "the same categories"),
        ("", "{LOOKUP case: []} {SELECT: [noun]}", 2, "only with MARK"),
        ("", "[key=lemma] {LOOKUP case: []}", 2, "no table was counted"),
        ("", "{SELECT nom: [mark=subject]}", 2, "before any rule has set the mark 'subject'"),
        ("certain", "{SELECT nom: [mark=subject]}", 2, "certain rules run first"),
        ("sure", "{SELECT: [noun]}", 2, "no option 'sure'"),
        ("odds=many", "{SELECT: [noun]}", 2, "a number from 1 to 10000"),
        ("odds=0.5", "{SELECT: [noun]}", 2, "a number from 1 to 10000"),
        ("certain odds=5", "{SELECT: [noun]}", 2, "has no odds"),
        ("weight=1", "{SELECT: [noun]}", 2, "a LOOKUP takes a `weight`"),
        ("after=mark-verb", "{SELECT: [noun]}", 2, "try mark-verbs"),
        ("off", "{SELECT: [noun]}", 2, "no earlier rule 'own'"),
    ],
)
def test_a_mistake_is_reported_with_its_line(options, pattern, line, cause):
    with pytest.raises(InputError, match=f"^own.rules:{line}: ") as error:
        with_extra(f"format 1\nrule own {options}\n  match {pattern}")
    assert cause in error.value.cause


def test_sets_that_double_with_each_line_are_refused():
    sets = "".join(f"set S{n + 1} = S{n} S{n}\n" for n in range(40))
    with pytest.raises(InputError, match="too large"):
        with_extra(f"set S0 = []\n{sets}rule huge\n  match {{SELECT noun: S40}}")


def test_the_command_reports_failing_examples(tmp_path):
    path = tmp_path / "own.rules"
    path.write_text(
        'rule river\n  match "við" {SELECT noun: "á"}\n'
        "  example Bærinn stendur við á/noun .\n"
        "  example Bærinn stendur við á/verb .\n"
        "  example Hún á/verb hest .\n"
        "  example Hún á hest .\n",
        encoding="utf-8",
    )
    command = [sys.executable, "-X", "utf8", "-m", "spacy_icenlp.tagger.rules", str(path)]
    result = subprocess.run(command, capture_output=True, encoding="utf-8")
    wrong, idle, unannotated, summary = result.stdout.splitlines()
    assert wrong.startswith(f"{path}:1: rule river: á is n") and "not verb" in wrong
    assert "the rule does nothing" in idle
    assert "no word says what it should be" in unannotated
    assert (summary, result.returncode) == ("rules: 1, examples: 4, failed: 3", 1)


def test_a_copy_of_the_shipped_rules_can_replace_them():
    copy = Source("all.rules", "\n".join(source.text for source in shipped_sources()[1:]))
    tables = (PIPELINE_DIR / "icenlp_tagger" / GOVERNMENT_FILE).read_bytes()
    assert RuleTagger(tables, replacement=copy).rule_names == RuleTagger(tables).rule_names
