import conllu
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_icenlp.common.brackets import Bracket
from spacy_icenlp.common.errors import InputError
from spacy_icenlp.formats.conllu import read_conllu, write_conllu
from spacy_icenlp.formats.sentence import NUMBER, Sentence, on_one_line

WRITTEN = """\
# newdoc id = saga.txt
# icenlp_format = 1
# sent_id = 7
# text = Ek gekk í bæinn.
1\tEk\tég\tPRON\tfp1en\tCase=Nom|Person=1\t_\t_\t_\tFunctions=B-SUBJ>|Norm=Ég|Phrases=B-NP
2\tgekk\tganga\tVERB\tsfg1eþ\tTense=Past\t_\t_\t_\tPhrases=B-VP
3\tí\tí\tADP\tao\t_\t_\t_\t_\tPhrases=B-PP
4\tbæinn\tbær\tNOUN\tnkeog\tCase=Acc\t_\t_\t_\tPhrases=I-PP,B-NP|SpaceAfter=No
5\t.\t.\tPUNCT\t.\t_\t_\t_\t_\t_

"""
TREEBANK = """\
# newdoc id = bréf
# icenlp_format = 1
# sent_id = a-1
# text = Komdu!
# english = Come!
1-2\tKomdu\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No
1\tKom\tkoma\tVERB\t_\t_\t0\troot\t_\tGloss=come
2\tþú\tþú\tPRON\t_\t_\t1\tnsubj\t1:nsubj\t_
3\t!\t!\tPUNCT\t_\t_\t1\tpunct\t_\t_
3.1\tnú\tnú\tADV\t_\t_\t_\t_\t1:advmod\t_

"""


def written(sentence):
    return "".join(write_conllu(sentence))


def test_what_is_written(sentence):
    assert written(sentence).replace(NUMBER, "7") == WRITTEN


def test_the_conllu_package_reads_it(sentence):
    (tokens,) = conllu.parse(written(sentence).replace(NUMBER, "7"))
    assert tokens.metadata["text"] == "Ek gekk í bæinn."
    assert tokens[0]["misc"] == {"Functions": "B-SUBJ>", "Norm": "Ég", "Phrases": "B-NP"}


@pytest.mark.parametrize("text", [WRITTEN, TREEBANK])
def test_round_trip(read, text):
    (sentence,) = read(text, "conllu")
    assert written(sentence) == text


def test_spans_and_lines_are_read(read, sentence):
    (again,) = read(WRITTEN, "conllu")
    assert (again.phrases, again.functions) == (sentence.phrases, sentence.functions)
    assert again.word_lines() == [5, 6, 7, 8, 9]


words = st.text("a_#|=\\,p \t\n\u2028", min_size=1).filter(str.strip)


@settings(derandomize=True, deadline=None)
@given(st.lists(words, min_size=3, max_size=3))
def test_any_words_survive(words):
    spans = [Bracket("NP", 0, 3), Bracket("NP", 0, 2), Bracket("NP", 2, 3)]
    text = written(Sentence(words, lemmas=words, tags=words, norms=words, phrases=spans))
    flat = list(map(on_one_line, words))
    assert [token["form"] for token in conllu.parse(text)[0]] == flat
    (again,) = read_conllu(text.split("\n"), "in")
    assert (again.words, again.lemmas, again.norms, again.phrases) == (flat, flat, flat, spans)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("2\tgekk\t", "2 gekk ", ":6: expected 10 columns"),
        ("3\tí", "9\tí", ":7: expected word number 3"),
        ("Phrases=B-PP", "_", ":8: `I-PP` in Phrases neither begins"),
        ("format = 1", "format = 2", ":2: written in format 2; upgrade"),
    ],
)
def test_mistakes_are_reported_with_their_line(read, old, new, cause):
    with pytest.raises(InputError, match=cause):
        read(WRITTEN.replace(old, new), "conllu")
