"""Uses every stage of an installed wheel, so that a file missing from it fails CI."""

import subprocess
import sys

import spacy

import spacy_icenlp

assert "site-packages" in spacy_icenlp.__file__
texts = {"modern": "Ég sá hestinn.", "unaccented": "Eg sa hestinn.", "old-norse": "Ek sá hestinn."}
for spelling, text in texts.items():
    config = {"components.icenlp_normalizer.spelling": spelling}
    nlp = spacy.load("spacy_icenlp", config=config)
    nlp.enable_pipe("icenlp_agreement")
    doc = nlp(text)
    assert [token.lemma_ for token in doc] == ["ég", "sjá", "hestur", "."]
    assert [span.id_ for span in doc.spans["functions"]] == ["SUBJ>", "OBJ<"]
    assert "hestinn" in str(spacy_icenlp.render(doc))
nlp.enable_pipe("icenlp_ner")
assert [(ent.label_, ent._.base) for ent in nlp("Ek sá Önnu Jónsdóttur.").ents] == [
    ("PERSON", "Anna Jónsdóttir")
]
nlp.enable_pipe("icenlp_dependencies")
nlp.enable_pipe("icenlp_relations")
doc = nlp("Hún sá lóur og aðra fugla.")
assert (doc[2].dep_, str(doc._.relations)) == ("obj", "[hypernym(lóa, fugl)]")
assert "spacy_icenlp.training" not in sys.modules
command = [sys.executable, "-m", "spacy_icenlp", "analyze", "hestinn"]
assert b"nkeog" in subprocess.check_output(command)
command = [sys.executable, "-m", "spacy_icenlp", "annotate", "--to", "tagged"]
menota = '<TEI xmlns:me="http://www.menota.org/ns/1.0"><text><p>bj&oogon;rn</p></text></TEI>'
for markup, word in [(menota, "bjǫrn"), ("# Fjall\n\n[Hestur](a.html) kom.", "Fjall")]:
    assert subprocess.check_output(command, input=markup.encode()).decode().startswith(word)
command = [sys.executable, "-m", "spacy_icenlp", "relations", "--text", doc.text, "--page", "-"]
assert b"hypernym" in subprocess.check_output(command)
print("The installed wheel works.")
