from itertools import combinations, pairwise
from math import exp

import pytest
import spacy

from spacy_icenlp import InputError
from spacy_icenlp.ner.matches import LABELS, Match
from spacy_icenlp.training.ner.custom import read_user_sentences, train_pipeline
from spacy_icenlp.training.ner.extra import (
    from_a_long_word,
    with_listed_names,
    with_new_beginnings,
    with_unknown_names,
)
from spacy_icenlp.training.ner.fitting import log_outside
from spacy_icenlp.training.ner.lists import FOLDER, inflected, read_names
from spacy_icenlp.training.ner.sentences import (
    Sentence,
    checksum,
    read_brackets,
    read_iob,
    read_offsets,
)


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


def test_our_own_sentences_have_only_our_labels_and_no_stray_bracket(nlp):
    for path in [*FOLDER.glob("*everyday.txt"), *FOLDER.glob("genres/*.txt")]:
        for words, entities in read_brackets(path, nlp):
            assert not {"[", "]"} & set("".join(words)), words
            assert {entity.label for entity in entities} <= set(LABELS), words


@pytest.mark.parametrize("vary", [with_listed_names, with_unknown_names])
def test_only_foreign_names_are_swapped_and_the_labels_follow(vary):
    words = ["Zoe", "Quimby", "fór", "til", "Akureyrar"]
    sentence = Sentence(words, [Match(0, 2, "PERSON"), Match(4, 5, "LOC")])
    ((new, (person, place)),) = vary([sentence], read_names(FOLDER))
    assert new[: person.end] != words[:2]
    assert new[person.end :] == words[2:]
    assert (new[place.start : place.end], place.label) == (["Akureyrar"], "LOC")


def test_a_name_with_a_new_beginning_keeps_its_ending():
    sentences = [
        Sentence(["til", name], [Match(1, 2, "PERSON")]) for name in ("Þorkels", "Ásmundar") * 5
    ]
    names = {words[1] for words, _ in with_new_beginnings(sentences)}
    assert {"Ásmunkels", "Þorkndar"} <= names
    assert all(name.endswith(("kels", "ndar")) for name in names)


def test_a_sentence_cut_at_a_long_word_keeps_its_later_names():
    words = ["Ari", "fékk", "skjaldborg", "hjá", "Hrafni", "í", "gær"]
    (cut,) = from_a_long_word([Sentence(words, [Match(0, 1, "PERSON"), Match(4, 5, "PERSON")])])
    assert cut == (["Skjaldborg", *words[3:]], [Match(2, 3, "PERSON")])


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


@pytest.mark.parametrize("exclude", [[], ["icenlp_agreement", "icenlp_relations"]])
def test_training_goes_on_from_a_pipeline_with_more_enabled(tmp_path, exclude):
    base = spacy.load("spacy_icenlp", config={"nlp.disabled": []}, exclude=exclude)
    base.to_disk(tmp_path / "base")
    path = written(tmp_path, "Vigri B-SHIP\nsigldi O\n. O\n\n" * 10)
    nlp, _ = train_pipeline(str(tmp_path / "base"), path, None)
    assert nlp.pipe_names == base.pipe_names
    assert [(word.ent_type_, word.dep_) for word in nlp("Vigri sigldi.")][0] == ("SHIP", "nsubj")
