import assert from "node:assert/strict";
import { test } from "node:test";
import { source } from "../../tools/source.js";
import stored from "../data/stored-links.js";
import { seeded } from "../random.js";

const { SHARED } = await source("www/share/attributes.ts");
const { MAX_LINK_LENGTH, readLink, writeLink } = await source("www/share/link.ts");
const { iframe, isLocal, readBase, tag } = await source("www/share/snippets.ts");

const PIECES = [..."xy01^+-*/().,;=&#%<>\"' \n|[]π−²😀", "&end", "%20", "v=1", "sin", "..", "</script>"];

function randomAttributes({ below, pick }) {
  const text = () => Array.from({ length: below(12) }, () => pick(PIECES)).join("");
  return Object.fromEntries(SHARED.filter(() => below(4) === 0).map((name) => [name, text()]));
}

/** What a link reads as, or nothing if it is refused in words meant for the reader. */
function attempt(link) {
  try {
    return readLink(link);
  } catch (error) {
    assert.match(error.message, /^This link (is damaged|has format version)/);
  }
}

test("every stored version-1 link reads as it did when it was made", () => {
  for (const { link, attributes } of stored.links) assert.deepEqual(readLink(link), attributes);
});

test("a link keeps a formula readable", () => {
  const link = writeLink({ formula: "x^2+sin(3*y)/2", domain: "-5..5,0..2pi", level: "3", autoplay: "" });
  assert.match(link, /^v=1&formula=x\^2\+sin\(3\*y\)\/2&domain=-5\.\.5,0\.\.2pi&level=3&autoplay&end=\w+$/);
});

test("any settings survive a link, a browser's address bar and being escaped afresh", () => {
  const random = seeded(1);
  for (let trial = 0; trial < 500; trial++) {
    const attributes = randomAttributes(random);
    const link = new URL(`https://example.org/#${writeLink(attributes)}`).hash.slice(1);
    assert.deepEqual(readLink(link), attributes);
    assert.deepEqual(readLink(link.replace(/[\^+,]/g, encodeURIComponent)), attributes);
  }
});

test("a link cut short anywhere is refused, or has lost nothing", () => {
  const random = seeded(2);
  for (let trial = 0; trial < 100; trial++) {
    const attributes = randomAttributes(random);
    const link = writeLink(attributes);
    for (let length = 1; length < link.length; length++) {
      assert.deepEqual(attempt(link.slice(0, length)) ?? attributes, attributes, link.slice(0, length));
    }
  }
});

test("a link with a character changed, added or dropped is never misread", () => {
  const random = seeded(3);
  for (let trial = 0; trial < 5000; trial++) {
    const attributes = randomAttributes(random);
    const link = writeLink(attributes);
    const at = random.below(link.length);
    const changed = link.slice(0, at) + random.pick(["", ...PIECES]) + link.slice(at + random.below(2));
    assert.deepEqual(attempt(changed) ?? attributes, attributes, changed);
  }
});

test("random text is refused, or gives only known attributes", () => {
  const { below, pick } = seeded(4);
  const pieces = [...PIECES, ...SHARED, "&", "=", "__proto__", "onload", "%E0%A4"];
  for (let trial = 0; trial < 5000; trial++) {
    const read = attempt(Array.from({ length: below(8) }, () => pick(pieces)).join("")) ?? {};
    for (const name of Object.keys(read)) assert.ok(SHARED.includes(name), name);
  }
});

test("a link typed by hand needs no version, and its plus is a plus", () => {
  assert.deepEqual(readLink("formula=x^2+y^2&domain=-1..1"), { formula: "x^2+y^2", domain: "-1..1" });
});

test("a link from a later release, and one past the length limit, say so", () => {
  assert.throws(() => readLink("v=2&anything=new"), /format version 2.*newer release/);
  const formula = "x".repeat(MAX_LINK_LENGTH);
  assert.throws(() => readLink(`formula=${formula}`), /too long.*32000/);
  assert.throws(() => writeLink({ formula }), /too long.*32000/);
});

test("a base address is a site's folder, however it is given", () => {
  for (const end of ["", "/", "/index.html#v=1", "/granular-sieve.js?3"]) {
    assert.equal(readBase(`https://me:secret@example.org/sieve${end}`).href, "https://example.org/sieve/");
  }
  for (const address of ["javascript:alert(1)", "data:text/html,", "example.org", ""]) {
    assert.equal(readBase(address), undefined);
  }
});

test("addresses that only this computer can reach are recognized", () => {
  const hosts = [
    "localhost:8080",
    "site.localhost",
    "127.0.0.1",
    "127.8.9.1:3",
    "[::1]:80",
    "0.0.0.0",
    "LOCALHOST",
  ];
  for (const host of hosts) assert.ok(isLocal(readBase(`http://${host}/`)), host);
  assert.ok(isLocal(readBase("file:///site/index.html")));
  for (const host of ["example.org", "localhost.example.org", "127.example.org"]) {
    assert.ok(!isLocal(readBase(`https://${host}/`)), host);
  }
});

test("no setting can break out of a snippet's attribute", () => {
  const [random, base] = [seeded(5), readBase("https://example.org/")];
  for (let trial = 0; trial < 500; trial++) {
    const attributes = randomAttributes(random);
    const [, element] = tag(base, attributes).split("\n");
    assert.match(element, /^<granular-sieve( [a-z-]+(="[^"<>]+")?)*><\/granular-sieve>$/);
    assert.match(iframe(base, attributes), /^<iframe( [a-z]+="[^"<>\n]+")+><\/iframe>$/);
  }
});
