"use strict";
// The corpus's text reaches the page only as text nodes and attribute values, never as markup.

const data = JSON.parse(document.getElementById("data").textContent);
const [search, status, wordList, entry] =
  ["search", "status", "words", "entry"].map(id => document.getElementById(id));

// For each kind: the heading where the chosen word is the first of a pair, and where the second.
const HEADINGS = new Map([
  ["hypernym", ["Is a kind of", "Its kinds"]],
  ["coordination", ["Listed with", "Listed with"]],
  ["attribute", ["Describes", "Described as"]],
  ["genitive", ["Belongs to", "Has"]],
  ["location", ["Is found in", "Found here"]],
  ["role", ["Has the role", "Who has this role"]],
]);
const COLOURS = ["#b3261e", "#1f5a96", "#2b7339", "#7b3fa0", "#9a5b00", "#00727a", "#a8326e"];
const GREY = "#62676f";
const WORDS_AT_ONCE = 200, PAIRS_AT_ONCE = 6, PICTURED = 18, PICTURED_NEAREST = 4, LONGEST_LABEL = 20;

const numbers = new Map(data.words.map((word, number) => [word, number]));
const pairs = data.pairs.map(([kind, first, second, count, association, relatedness, via, examples]) =>
  ({kind: data.kinds[kind], first, second, count, association, relatedness, via, examples}));
const pairsOf = data.words.map(() => []);
for (const pair of pairs) for (const word of new Set([pair.first, pair.second])) pairsOf[word].push(pair);
const clusterOf = new Map(data.clusters.flatMap(members => members.map(word => [word, members])));
const kinds = [...new Set([...HEADINGS.keys(), ...data.kinds])];

// Building blocks

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.flat());
  return element;
}
const html = (name, attributes, ...children) => fill(document.createElement(name), attributes, children);
const svg = (name, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", name), attributes, children);
const note = text => html("span", {class: "note", lang: "en"}, text);
const address = word => "#" + encodeURIComponent(data.words[word]);
const link = word => html("a", {href: address(word), lang: "is"}, data.words[word]);
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
const colourOf = kind => `--colour: ${kind === null ? GREY : COLOURS[kinds.indexOf(kind) % COLOURS.length]}`;

// Draws the first items, and a button for more, so that no list is too long for the browser.
function inSteps(items, step, draw, attributes = {}, start = 0) {
  const drawn = items.slice(start, start + step).map(draw);
  const left = items.length - start - step;
  if (left <= 0) return drawn;
  const button = html("button", {lang: "en", ...attributes}, `More (${left.toLocaleString("en")})`);
  button.onclick = () => {
    const more = inSteps(items, Math.min(4 * step, WORDS_AT_ONCE), draw, attributes, start + step);
    button.replaceWith(...more);
    (more[0].querySelector("a") ?? more[0]).focus();
  };
  return [...drawn, button];
}

// Pairs and their sentences

function drawExample([text, file, line, ...edges]) {
  // The offsets count code points, as Python does.
  const letters = [...data.texts[text]], parts = [];
  let done = 0;
  for (const [start, end] of [edges.slice(0, 2), edges.slice(2)].sort((a, b) => a[0] - b[0])) {
    if (end <= done) continue;
    const marked = letters.slice(Math.max(start, done), end).join("");
    parts.push(letters.slice(done, start).join(""), html("mark", {}, marked));
    done = end;
  }
  parts.push(letters.slice(done).join(""), " ", note(`${data.files[file]}:${line}`));
  return html("p", {class: "example", lang: "is"}, parts);
}

function drawPair(pair, words) {
  const name = html("span", {}, words.flatMap(word => [" – ", link(word)]).slice(1));
  const isInferred = pair.via !== null;
  if (isInferred) name.append(html("span", {class: "inferred"}, `inferred via ${data.words[pair.via]}`));
  const scores = [pair.count || "", pair.association?.toFixed(1), pair.relatedness?.toFixed(2)];
  const examples = pair.examples.map(drawExample), more = examples.splice(isInferred ? 2 : 1);
  if (more.length) examples.push(html("details", {}, html("summary", {class: "note"}, `${more.length} more`), more));
  return html("div", {class: "pair"},
    html("div", {class: "row"}, name, scores.map(score => html("span", {}, score ?? ""))), examples);
}

function drawPairs(heading, kind, members, wordsOf) {
  const columns = [counted(members.length, "pair"), "count", "association", "relatedness"];
  return html("section", {style: colourOf(kind)},
    html("h3", {}, heading, " ", heading === kind ? "" : note(kind)),
    html("div", {class: "row"}, columns.map(note)),
    inSteps(members, PAIRS_AT_ONCE, pair => drawPair(pair, wordsOf(pair))));
}

// A word's pairs by kind and side, each with its `other` word. A list is the same in either order.
function groupsOf(word) {
  const groups = new Map();
  for (const kind of kinds) for (const side of [0, 1]) {
    const heading = HEADINGS.get(kind)?.[side] ?? `${kind}, as ${["first", "second"][side]}`;
    for (const pair of pairsOf[word]) {
      if (pair.kind !== kind || [pair.first, pair.second][side] !== word) continue;
      if (!groups.has(heading)) groups.set(heading, {heading, kind, members: new Map()});
      const {members} = groups.get(heading), other = [pair.second, pair.first][side], twin = members.get(other);
      if (!twin) members.set(other, {...pair, other});
      else if (other !== word) Object.assign(twin, {
        count: twin.count + pair.count,
        association: Math.max(twin.association, pair.association),
        examples: [...twin.examples, ...pair.examples],
      });
    }
  }
  const strength = pair => pair.association ?? -Number.MAX_VALUE;
  return [...groups.values()].map(group =>
    ({...group, members: [...group.members.values()].sort((a, b) => strength(b) - strength(a))}));
}

// The picture

// The strongest of each group in turn, so that one large group does not crowd out the rest.
function neighboursOf(word, groups) {
  const chosen = new Map([[word, null]]);
  for (let rank = 0; rank < PICTURED; rank++) groups.forEach(({kind, heading, members}, order) => {
    const pair = members[rank];
    if (pair && chosen.size <= PICTURED && !chosen.has(pair.other))
      chosen.set(pair.other, {word: pair.other, kind, heading, order, count: pair.count});
  });
  const nearest = (data.nearest[word] ?? []).filter(([other]) => !chosen.has(other)).slice(0, PICTURED_NEAREST);
  chosen.delete(word);
  return [
    ...[...chosen.values()].sort((a, b) => a.order - b.order),
    ...nearest.map(([other]) => ({word: other, kind: null, heading: "Used in like contexts", count: 0})),
  ];
}

function label(word) {
  const letters = [...data.words[word]];
  return letters.length > LONGEST_LABEL ? letters.slice(0, LONGEST_LABEL - 1).join("") + "…" : data.words[word];
}

// Down the right side and up the left, each neighbour on a line of its own, so no labels collide.
function drawPicture(word, neighbours) {
  const rows = Math.ceil(neighbours.length / 2), height = 28 * Math.max(rows, 2) + 12;
  const lines = [], nodes = [];
  neighbours.forEach(({word: other, kind, heading, count}, place) => {
    const side = place < rows ? 1 : -1, y = side * 28 * (place % rows - (rows - 1) / 2);
    const x = side * (70 + 75 * Math.sqrt(1 - (2 * y / height) ** 2)), style = colourOf(kind);
    const width = 1.2 + Math.min(Math.log2(count || 1), 5);
    lines.push(svg("line", {x2: x, y2: y, style, "stroke-width": width, class: count ? "" : "dashed"}));
    nodes.push(svg("a", {href: address(other), style},
      svg("title", {}, `${heading}: ${data.words[other]}`),
      svg("circle", {cx: x, cy: y, r: 4.5}),
      svg("text", {x: x + 9 * side, y, "text-anchor": side > 0 ? "start" : "end"}, label(other))));
  });
  const legend = [...new Set(neighbours.map(({kind}) => kind))].map(kind =>
    html("span", {style: colourOf(kind)}, `● ${kind ?? "like contexts"}`));
  return html("section", {}, html("h3", {}, "Neighbours"),
    svg("svg", {viewBox: `-320 ${-height / 2} 640 ${height}`, lang: "is"},
      lines, svg("text", {class: "centre"}, label(word)), nodes),
    html("p", {class: "legend"}, legend));
}

// The entry

const drawRun = (heading, items) => html("section", {}, html("h3", {}, heading), html("div", {class: "run"}, items));
const inRun = (word, ...more) => html("span", {}, link(word), " ", more, " ");

function drawWord(word) {
  const groups = groupsOf(word), neighbours = neighboursOf(word, groups), around = [];
  if (neighbours.length) around.push(drawPicture(word, neighbours));
  if (word in data.nearest) around.push(drawRun("Used in like contexts",
    data.nearest[word].map(([other, cosine]) => inRun(other, note(cosine.toFixed(2))))));
  if (clusterOf.has(word)) around.push(drawRun("Its cluster", inSteps(clusterOf.get(word), 40, other => inRun(other))));
  const related = groups.map(({heading, kind, members}) => drawPairs(heading, kind, members, pair => [pair.other]));
  const total = groups.reduce((sum, {members}) => sum + members.length, 0);
  return [
    html("h2", {lang: "is"}, data.words[word]),
    html("p", {class: "note"}, `${counted(data.frequencies[word], "occurrence")}, ${counted(total, "relation")}`),
    html("div", {class: "columns"}, html("div", {}, around), html("div", {}, related)),
  ];
}

function drawOverview(missing) {
  let summary = pairs.length ? `${counted(pairs.length, "pair")}. Pick a word.` : "No relations were found.";
  if (pairs.length < data.allPairs)
    summary = `The strongest ${pairs.length.toLocaleString("en")} of ${counted(data.allPairs, "pair")}. Pick a word.`;
  const sections = kinds.filter(kind => data.kinds.includes(kind)).map(kind =>
    drawPairs(kind, kind, pairs.filter(pair => pair.kind === kind), pair => [pair.first, pair.second]));
  if (data.clusters.length) sections.push(html("section", {}, html("h3", {}, "Clusters of nouns"),
    inSteps(data.clusters, 2 * PAIRS_AT_ONCE, members =>
      html("div", {class: "pair run"}, members.slice(0, 8).map(word => inRun(word))))));
  return [
    html("h2", {}, missing ? `“${missing}” is not on this page` : "The strongest pairs"),
    html("p", {class: "note"}, summary),
    html("div", {class: "columns"}, sections),
  ];
}

function chosenWord() {
  try {
    return decodeURIComponent(location.hash.slice(1));
  } catch {
    return location.hash.slice(1);
  }
}

function showEntry() {
  const word = chosenWord(), hadFocus = entry.contains(document.activeElement);
  entry.replaceChildren(...numbers.has(word) ? drawWord(numbers.get(word)) : drawOverview(word));
  entry.scrollTop = 0;
  if (hadFocus) entry.focus();
  for (const item of wordList.children)
    if (item.hash === location.hash) item.setAttribute("aria-current", "true");
    else item.removeAttribute("aria-current");
}

// The list of words, which comes in Icelandic order

// For a keyboard without Icelandic letters.
const plain = text => text.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "")
  .replace(/[ðþæ]/g, letter => ({ð: "d", þ: "th", æ: "ae"})[letter]);
const plainWords = data.words.map(plain);

// The word itself, those that start so, those that do but for accents, and those that hold it.
function findWords(query) {
  const lower = query.toLowerCase(), loose = plain(query), ranks = [[], [], [], [], [], []];
  data.words.forEach((word, number) => {
    if (!plainWords[number].includes(loose)) return;
    const tests = [word === query, word.toLowerCase() === lower, plainWords[number] === loose,
      word.toLowerCase().startsWith(lower), plainWords[number].startsWith(loose), true];
    ranks[tests.indexOf(true)].push(number);
  });
  return ranks.flat();
}

function showWords() {
  const found = findWords(search.value.trim().normalize());
  status.textContent = `${counted(found.length, "word")}, each with its number of pairs`;
  // Arrow keys go through the list, so that Tab can go past it.
  const skipped = {tabindex: -1};
  const draw = word => html("a", {href: address(word), ...skipped}, data.words[word], note(String(pairsOf[word].length)));
  wordList.replaceChildren(...inSteps(found, WORDS_AT_ONCE, draw, skipped));
  wordList.scrollTop = 0;
}

function onKey(event) {
  const {key, target} = event;
  if (event.ctrlKey || event.metaKey) return;
  let next = null;
  if (key === "/" && target !== search) next = search;
  else if (target === search && key === "ArrowDown") next = wordList.firstChild;
  else if (wordList.contains(target) && key === "ArrowDown") next = target.nextSibling ?? target;
  else if (wordList.contains(target) && key === "ArrowUp") next = target.previousSibling ?? search;
  else if (target === search && key === "Enter") wordList.firstChild?.click();
  if (!next) return;
  event.preventDefault();
  next.focus();
  if (next === search) search.select();
}

search.addEventListener("input", showWords);
addEventListener("keydown", onKey);
addEventListener("hashchange", showEntry);
showWords();
showEntry();
