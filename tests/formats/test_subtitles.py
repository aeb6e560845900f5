import pytest

from spacy_icenlp.common.errors import InputError


def srt(*cues, step=1):
    return "".join(
        f"{n + 1}\n00:00:{n * step:02},000 --> 00:00:{n * step + 1:02},000\n{cue}\n\n"
        for n, cue in enumerate(cues)
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (srt("Hún hitti\n<i>Önnu</i>", "{\\an8}í gær. Já."), "Hún hitti Önnu í gær . | Já ."),
        (srt("Árið var", "1918", "", "eða svo"), "Árið var 1918 eða svo"),
        (srt("Eitt", "tvö").replace("\n\n", "\n"), "Eitt tvö"),
        (srt("Eitt", "tvö").replace("\n", "\n\n"), "Eitt tvö"),
        (srt("- Kemurðu\n- Nei"), "Kemurðu | Nei"),
        (srt("Hún fór til -", "- Akureyrar"), "Hún fór til Akureyrar"),
        (srt("Ég ætla...", "...að fara"), "Ég ætla að fara"),
        (srt("[tónlist]", "JÓN: Komdu", "ANNA: Nei"), "[ tónlist ] | Komdu | Nei"),
        (srt("Reykjavík", "Hún kom", "heim", step=10), "Reykjavík | Hún kom heim"),
        (
            "WEBVTT - Þáttur\nKind: captions\n\nSTYLE\n::cue {}\n\nNOTE nei\nnei\n\nfyrst\n"
            "00:01.000 --> 00:02.000 align:start\n<v.a Anna Björk>Þú &amp; ég</v>\n\n"
            "00:02.000 --> 00:03.000\n<v Anna Björk><c.b>förum</c> <v Jón>Já\n",
            "Þú & ég förum | Já",
        ),
        (
            "WEBVTT\n\n00:01.000 --> 00:02.000\nhún<00:01.500><c> kom</c>\n\n"
            "00:02.000 --> 00:03.000\nhún kom\nheim\n",
            "hún kom heim",
        ),
    ],
)
def test_only_the_speech_is_read(words_of, text, words):
    assert words_of(text) == words


def test_words_know_their_lines(sentences_of):
    assert sentences_of(srt("Hún\nsvaf", "vel"))[0].word_lines() == [3, 4, 8]


def test_faults_are_reported_with_their_line(words_of):
    with pytest.raises(InputError, match=":6: expected times"):
        words_of(srt("Já", "Nei").replace("--> 00:00:02,000", "-->"))
    with pytest.raises(InputError, match=":1: .*--from text"):
        words_of("Formáli\n\n" + srt("Já"), "a.srt")
