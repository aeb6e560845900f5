from itertools import combinations, pairwise
from math import exp

import pytest

from spacy_icenlp import InputError
from spacy_icenlp.ner.matches import Match
from spacy_icenlp.training.ner.custom import read_user_sentences, train_pipeline
from spacy_icenlp.training.ner.fitting import log_outside
from spacy_icenlp.training.ner.lists import inflected
from spacy_icenlp.training.ner.sentences import checksum, read_brackets, read_iob, read_offsets


def written(tmp_path, text):
    path = tmp_path / "mine.iob"
    path.write_text(text, "utf-8")
    return path


def test_iob(tmp_path):
    text = "Anna nven B-Per\nLind nven I-Per\nJón nken B-PER\ní aþ O\nVík nveþ I-Location\n\nJá O"
    first, second = read_iob(written(tmp_path, text))
    assert first.entities == [Match(0, 2, "PERSON"), Match(2, 3, "PERSON"), Match(4, 5, "LOC")]
    assert second == (["Já"], [])


@pytest.mark.parametrize("line", ["Anna", "Anna\tPERSON", "Anna\tB-", "Anna\tU-PER"])
def test_a_malformed_iob_line_is_reported(tmp_path, line):
    with pytest.raises(InputError) as error:
        list(read_iob(written(tmp_path, f"Hér\tO\n{line}\n")))
    assert error.value.line == 2


def test_files_without_entities_are_refused(tmp_path):
    written(tmp_path, "Hér\tO\n")
    with pytest.raises(InputError, match="no labelled entity"):
        read_user_sentences(tmp_path)


def test_offsets_must_fit_their_sentence(tmp_path):
    words = ["Hér", "býr", "Anna"]
    path = written(tmp_path, f"header\none\t{checksum(words)}\t2:3:PERSON\n")
    assert list(read_offsets(path, None, {"one": words})) == [(words, [Match(2, 3, "PERSON")])]
    with pytest.raises(InputError, match="not the sentence labelled"):
        list(read_offsets(path, None, {"one": words[1:]}))


def test_brackets(nlp, tmp_path):
    (sentence,) = read_brackets(written(tmp_path, "[Anna Lind PERSON] býr í [Vík LOC].\n"), nlp)
    assert sentence.entities == [Match(0, 2, "PERSON"), Match(4, 5, "LOC")]


def test_a_listed_common_noun_keeps_its_article_and_number():
    assert inflected("Spegillinn") == {"Spegillinn", "Spegilinn", "Speglinum", "Spegilsins"}


def test_probabilities_are_those_of_every_choice_counted():
    spans, scores = [(1, 2), (1, 4), (2, 3), (2, 4), (5, 6)], [0.5, 2.0, -1.0, 1.5, 0.2]
    choices = {
        chosen: exp(sum(scores[at] for at in chosen))
        for size in range(len(spans) + 1)
        for chosen in combinations(range(len(spans)), size)
        if all(spans[one][1] <= spans[other][0] for one, other in pairwise(chosen))
    }
    for at, outside in enumerate(log_outside(spans, scores)):
        share = sum(weight for chosen, weight in choices.items() if at in chosen)
        assert exp(scores[at] + outside) == pytest.approx(share / sum(choices.values()))


def test_a_new_label_is_learned_and_the_old_ones_stay(tmp_path):
    ships = ["Sæbjörg", "Gullver", "Kaldbakur", "Drangey", "Vigri", "Ljósafell", "Bergey"]
    text = "".join(
        f"Togarinn O\n{ship} B-SHIP\n{verb} O\ní O\ngær O\n. O\n\n"
        for ship in ships
        for verb in ("landaði", "sigldi", "strandaði")
    )
    nlp, table = train_pipeline("spacy_icenlp", written(tmp_path, text), None)
    doc = nlp("Togarinn Málmey landaði í gær. Sigrún Pálsdóttir fór til Noregs.")
    assert [ent.label_ for ent in doc.ents] == ["SHIP", "PERSON", "LOC"]
    assert nlp.pipe_labels["icenlp_ner"][-1] == "SHIP"
    assert table.rows[0] == ["SHIP", 2, 100, 100, 100, 0]
