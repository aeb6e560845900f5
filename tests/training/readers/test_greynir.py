import pytest

from spacy_icenlp.common.errors import InputError
from spacy_icenlp.common.textfile import Source
from spacy_icenlp.training.readers.brackets import read_trees
from spacy_icenlp.training.readers.greynir import TaggedText, repair


def read(tagged, tree):
    (terminals,) = read_trees(Source("tree", f"( (META (COMMENT )) (S0 {tree}))"))
    words = repair(TaggedText(Source("tags", tagged)).align(terminals))
    return " ".join(f"{word.form}/{'|'.join(sorted(word.tags))}" for word in words)


def test_prepositions_get_a_case_and_supines_their_tag():
    tree = "(so_fh hefur) (so_0_sagnb_gm sofið) (PP (P (fs_þf í)) (NP (no_et_þf_hk tjaldi)))"
    tagged = "hefur sfg3en sofið sþghen í af tjaldi nheþ"
    assert read(tagged, tree) == "hefur/sfg3en sofið/ssg í/aþ tjaldi/nheþ"


def test_the_parsers_default_case_raises_no_doubt_but_another_case_does():
    assert read("í af ferð nveþ", "(fs_þf í) (no_et_þf_kvk ferð)") == "í/aþ ferð/nveþ"
    assert read("í af ferð nveo", "(fs_þgf í) (no_et_þgf_kvk ferð)") == "í/ao|aþ ferð/nveo|nveþ"


def test_a_foreign_person_is_inflected_and_a_foreign_firm_is_not():
    tree = "(person_nf_kvk Zelda Quimby (lemma Zelda Quimby)) (so á) (fyrirtæki Blorp)"
    tagged = "Zelda n----s Quimby n----s á sfg3en Blorp n----s"
    assert read(tagged, tree) == "Zelda/nven-s Quimby/nven-s á/sfg3en Blorp/n----s"


def test_a_foreign_name_of_unknown_kind_may_be_a_persons():
    tags = read("Blorp n----s", "(sérnafn Blorp)").removeprefix("Blorp/").split("|")
    assert {"n----s", "nken-s", "nveþ-s"} <= set(tags)


def test_what_either_source_has_lost_comes_from_the_other():
    tree = r"(grm \() (prósenta 2,5%) (no_ft_nf_kk vextir) (grm &#41;)"
    tagged = "„ pg ( pa 2 tp vextir nkfn ) pa “ pg"
    assert read(tagged, tree) == "„/pg (/pa 2,5%/tp vextir/nkfn )/pa “/pg"


def test_a_sentence_that_was_not_tagged_is_left_out():
    assert read("hestur nken", "(no_et_nf_kvk kind)") == ""


def test_an_unbalanced_tree_is_reported_with_its_line():
    with pytest.raises(InputError, match="tree:2: "):
        list(read_trees(Source("tree", "( (S0 (ao hér)))\n)")))
