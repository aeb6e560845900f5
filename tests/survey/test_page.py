import hashlib
import json
import re
from base64 import b64encode

from spacy_icenlp.survey import page
from spacy_icenlp.survey.clusters import find_clusters
from spacy_icenlp.survey.pairs import Pairs
from spacy_icenlp.survey.space import Space

MARKUP = "</script><!--<script>document.title='x'</script><img/src=x>𝔞$data&lt;"

VISIT = """(async () => {
const texts = selector => [...document.querySelectorAll(selector)].map(one => one.textContent);
const words = () => [...document.querySelectorAll("#words a")].map(one => one.firstChild.data);
const press = key =>
  document.activeElement.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true}));
const type = text => {
  document.activeElement.value = text;
  document.activeElement.dispatchEvent(new Event("input"));
};
const after = action => new Promise(done => {
  addEventListener("hashchange", done, {once: true});
  action();
});
const entry = () => ({
  word: texts("h2")[0], headings: texts("h3"), rows: texts(".pair .row"), marks: texts("mark"),
  picture: texts("svg text"), overflows: document.querySelector("main").scrollWidth > innerWidth,
});
const seen = {all: words()};
press("/");
type("loa");
seen.found = words();
await after(() => press("Enter"));
seen.entry = entry();
press("ArrowDown");
press("ArrowDown");
seen.focused = document.activeElement.firstChild.data;
await after(() => document.querySelector("svg a").dispatchEvent(new MouseEvent("click")));
seen.next = entry();
document.querySelector("main button").click();
seen.more = entry();
press("/");
type("<img");
await after(() => press("Enter"));
seen.markup = entry();
seen.elements = document.querySelectorAll("img, script").length;
seen.title = document.title;
await after(() => location.hash = "%E0");
seen.missing = entry().word;
document.body.textContent = JSON.stringify(seen);
})();"""


def with_script(html, script):
    """The page's policy stays, and allows this script too."""
    digest = b64encode(hashlib.sha256(script.encode()).digest()).decode()
    html = html.replace("script-src ", f"script-src 'sha256-{digest}' ", 1)
    return html.replace("</body>", f"<script>{script}</script></body>")


def test_looking_words_up_in_a_browser(counts_of, browse):
    birds = ["lóa", "spói", "örn", "álft", "ari", "þröstur", "æður"]
    counts = counts_of(
        *(f"hypernym {bird} fugl" for bird in birds),
        *("coordination lóa kjói", "coordination kjói lóa", "coordination kjói spói"),
        *("eats heiðlóa ormur", f"{MARKUP} {MARKUP} __proto__"),
    )
    space = Space.of(counts)
    html = page.write_page(MARKUP, Pairs(counts, space), find_clusters(space))
    seen = browse(with_script(html, VISIT))

    assert [word for word in seen["all"] if word in birds] == [
        "ari", "álft", "lóa", "spói", "þröstur", "æður", "örn",
    ]  # fmt: skip
    assert (seen["found"], seen["focused"]) == (["lóa", "heiðlóa"], "heiðlóa")
    entry = seen["entry"]
    assert entry["headings"][-2:] == ["Is a kind of hypernym", "Listed with coordination"]
    assert [row[:5] for row in entry["rows"]] == ["fugl1", "kjói2"]
    assert (entry["marks"][:2], entry["picture"][:3]) == (["lóa", "fugl"], ["lóa", "fugl", "kjói"])
    assert (seen["next"]["word"], len(seen["next"]["rows"])) == ("fugl", 6)
    assert seen["more"]["rows"][7:] == ["kjóiinferred via lóa"]
    assert (seen["markup"]["word"], seen["markup"]["marks"]) == (MARKUP, [MARKUP, "__proto__"])
    assert (seen["title"], seen["elements"]) == (f"Relations in {MARKUP}", 3)
    assert not seen["markup"]["overflows"]
    assert seen["missing"] == "“%E0” is not on this page"


def test_a_large_corpus_keeps_its_rare_kinds(counts_of, monkeypatch):
    monkeypatch.setattr(page, "MOST_PAIRS", 10)
    common = [f"{kind} a{n} b{n}" for kind in ("attribute", "genitive") for n in range(20)]
    counts = counts_of(*common, "genitive a19 b19", "hypernym lóa fugl", "hypernym kría fugl")
    html = page.write_page("", Pairs(counts, None), [])
    data = json.loads(re.search('application/json">(.*)</script>', html)[1])
    shown = [(data["kinds"][kind], data["words"][first]) for kind, first, *_ in data["pairs"]]
    assert [kind for kind, _ in shown] == ["hypernym"] * 2 + ["attribute"] * 4 + ["genitive"] * 4
    assert (shown[6], data["allPairs"]) == (("genitive", "a19"), 42)
