"""GreynirCorpus's phrases as dependencies, and the files that are written from all treebanks."""

import pytest

from spacy_icenlp.common.errors import InputError
from spacy_icenlp.common.textfile import read_source
from spacy_icenlp.training.readers.conllu import read_conllu
from spacy_icenlp.training.treebanks.corpus import tuning_text, write_treebanks

SWIMS = "(IP (NP-SUBJ (person Ása)) (VP (so_fh syndir)))"


def write_news(assets, trees_by_file, tagged):
    (assets / "greynir/devset/psd").mkdir(parents=True)
    (assets / "iceparser").mkdir()
    for number, tree in trees_by_file.items():
        path = assets / f"greynir/devset/psd/greynir_corpus_{number:05}.gld"
        path.write_text(f"( (META (ID x)) (S0 (S-MAIN {tree})))", "utf-8")
    (assets / "iceparser/dev.tags.sent").write_text(tagged, "utf-8")


@pytest.mark.parametrize(
    ("tree", "tagged", "expected"),
    [
        (
            "(IP (NP-SUBJ (person Ása Lind) (NP-TITLE (grm ,) (no formaður)"
            " (NP-POSS (no ráðsins)))) (VP (VP-AUX (so_fh mun (lemma muna))) (VP (so_nh synda))"
            " (ADVP-DATE-REL (P (fs í)) (NP (no dag)))))",
            "Ása nven-s Lind nven-s , pk formaður nken ráðsins nheeg mun sfg3en synda sng "
            "í af dag nkeo",
            "7:nsubj 1:flat:name 4:punct 1:appos 4:nmod:poss 7:aux 0:root 9:case 7:obl",
        ),
        (
            "(IP (NP-SUBJ (eo Mjög) (lo stór) (C (st og)) (lo grár) (no köttur) (C (st eða))"
            " (no hundur)) (VP (VP (so_fh var (lemma var))) (PP (P (fs á)) (NP (no þakinu)))))",
            "Mjög aa stór lkensf og c grár lkensf köttur nken eða c hundur nken var sfg3eþ "
            "á af þakinu nheþg",
            "2:advmod 5:amod 4:cc 2:conj 10:nsubj 7:cc 5:conj 10:cop 10:case 0:root",
        ),
        (
            "(IP (NP-SUBJ (person Ása)) (VP (VP (so_fh les) (NP-OBJ (no bók) (CP-REL (C (stt sem))"
            " (IP (NP-SUBJ (person Jón)) (VP (so_fh á)))))) (C (st og)) (VP (so_fh hlær))))",
            "Ása nven-s les sfg3en bók nveo sem ct Jón nken-s á sfg3en og c hlær sfg3en",
            "2:nsubj 0:root 2:obj 6:mark 6:nsubj 3:acl:relcl 8:cc 2:conj",
        ),
        (
            f"(CP-QUOTE {SWIMS}) (CP-SOURCE (grm ,) (VP (so_fh segir) (NP-SOURCE (person Jón))))",
            "„ pg Ása nven-s syndir sfg3en , pk “ pg segir sfg3en Jón nken-s",
            "3:punct 3:nsubj 6:ccomp 3:punct 3:punct 0:root 6:nsubj",
        ),
        (
            "(IP (NP-SUBJ (fyrirtæki Vinir án takmarka)) (VP (VP (so_fh funda))"
            " (ADVP (ao í kvöld))))",
            "Vinir nkfn án af takmarka nhfe funda sfg3fn í af kvöld nheo",
            "4:nsubj 3:case 1:nmod 0:root 6:case 4:obl",
        ),
        (
            "(IP (NP-SUBJ (person Ása)) (VP (VP (so_fh er)) (NP-PRD (lo eldri)"
            " (CP-ADV-CMP (C (st en)) (NP (person Jón))))))",
            "Ása nven-s er sfg3en eldri lvenvm en c Jón nken-s",
            "3:nsubj 3:cop 0:root 5:case 3:obl",
        ),
        (SWIMS, "", "2:nsubj 0:root"),
    ],
    ids=["title", "coordination", "clauses", "quotation", "terminals", "comparison", "untagged"],
)
def test_phrases_become_dependencies(tmp_path, tree, tagged, expected):
    write_news(tmp_path, {10: tree}, tagged)
    (sentence,) = tuning_text(tmp_path).sentences
    found = [f"{word.head.place + 1 if word.head else 0}:{word.relation}" for word in sentence]
    assert found == expected.split()


def conllu(name, *verbs):
    rows = [f"{n}\t{verb}\t_\tVERB\tVBI\t_\t0\troot\t_\t_\n" for n, verb in enumerate(verbs, 1)]
    return f"# sent_id = {name}\n{''.join(rows)}\n"


def test_training_gets_nothing_set_aside_repeated_or_broken(tmp_path):
    assets, out = tmp_path / "assets", tmp_path / "out"
    write_news(assets, {1: SWIMS, 10: SWIMS.replace("Ása", "Una")}, "")
    broken = conllu("b", "Sittu", "stattu")
    for name, text in {
        "icepahc/1250.sturlunga.nar-sag": conllu("a", "Farðu") + broken,
        "icepahc/1900.saga.nar-fic": conllu("a", "Komdu") + broken,
        "ud-modern/train": conllu("RUV_A_2016,1", "Syntu") + conllu("RUV_A_2016,2", "Syntu"),
    }.items():
        (assets / name).parent.mkdir(exist_ok=True)
        (assets / f"{name}.conllu").write_text(text, "utf-8")
    write_treebanks(assets, out)
    written = {
        f"{path.parent.name}/{path.stem}": [
            [(row.form, row.head) for row in tree.rows] for tree in read_conllu(read_source(path))
        ]
        for path in out.glob("*/*.conllu")
        if path.stat().st_size
    }
    assert written == {
        "train/greynir-2019-news": [[("Ása", 1), ("syndir", -1)]],
        "train/icepahc-1900-saga.nar-fic": [[("Komdu", -1)]],
        "train/modern-2016-ruv": [[("Syntu", -1)]],
        "tuning/greynir-2019-tuning": [[("Una", 1), ("syndir", -1)]],
        "test/icepahc-1250-sturlunga.nar-sag": [[("Farðu", -1)], [("Sittu", -1), ("stattu", 0)]],
    }


def test_missing_corpora_are_named(tmp_path):
    with pytest.raises(InputError, match="fetch the corpora first"):
        write_treebanks(tmp_path, tmp_path / "out")
