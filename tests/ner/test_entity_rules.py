from spacy_icenlp.ner.rules.examples import check_file


def test_every_shipped_rule_has_examples_that_pass():
    outcome = check_file(None, False)
    assert all(rule.examples for rule in outcome.rules)
    assert not outcome.faults, outcome.report()
