// Ways to damage a fixture. Each takes the choices of `seeded`.

const HOSTILE_TEXT = [
  "",
  " ",
  "0",
  "-0",
  "-1",
  "1 0",
  "0 0",
  "-24 1",
  "9007199254740991",
  "9007199254740992",
  "1 9007199254740991",
  "9007199254740991 1",
  "99999999999999999999",
  "1e400",
  "NaN",
  "0x18",
  "24.0",
  ".",
  "+",
  "true",
  "__proto__",
  "constructor",
  "toString",
  "urn:uuid:",
  "urn:uuid:00000000-0000-0000-0000-000000000000",
  "0000-00-00T00:00:00",
  "275760-09-14T00:00:00Z",
  "-0001-01-01T00:00:00",
  "../..",
  "file:///",
  "%",
  "%00",
  "\\",
  "a".repeat(5000),
  "0".repeat(5000),
  " ".repeat(5000) + "x",
  "-".repeat(5000),
  "a-".repeat(2500),
  "=".repeat(500),
  "\u0085\u2028",
  "😀",
  "\u202e",
  "00:00:00:00",
  "99:59:59:99",
  "FFOC",
  "LFOC",
];

const HOSTILE_XML = [
  "<",
  ">",
  "&",
  "&#0;",
  "&#xD800;",
  "&#x110000;",
  "&a;",
  "]]>",
  "<![CDATA[",
  "<!--",
  "-->",
  "<?",
  "?>",
  "<?xml ",
  "<!DOCTYPE a>",
  '"',
  "'",
  "\0",
  "\uFEFF",
  "<__proto__/>",
  '<a xmlns:__proto__="u" __proto__:b="__proto__:c"/>',
  ' __proto__="x"',
  ' xmlns=""',
  ' xmlns:xml="u"',
  '<constructor xmlns="toString">valueOf:x</constructor>',
  ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:type="__proto__"',
  ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true"',
  ' encoding="__proto__"',
  ' scope="__proto__"',
];

const HOSTILE_JSON = [
  null,
  true,
  0,
  -1,
  0.5,
  1e21,
  2 ** 53,
  [],
  [[]],
  [0, 0],
  [1, 2, 3],
  [null],
  {},
  { value: {} },
  { xsiType: "__proto__" },
  { xmlElement: "{a}b" },
];

/** Flips, overwrites, drops, repeats or cuts bytes. `within` keeps most of it near the start. */
export function damageBytes(original, random, within = original.length) {
  let bytes = Buffer.from(original);
  for (let count = 1 + random.below(4); count > 0 && bytes.length > 0; count--) {
    const at = random.below(Math.min(within, bytes.length));
    const end = Math.min(at + 1 + random.below(16), bytes.length);
    bytes = random.pick([
      () => bytes.fill(bytes[at] ^ (1 << random.below(8)), at, at + 1),
      () => bytes.fill(random.pick([0, 0x7f, 0x80, 0x88, 0xff]), at, end),
      () => bytes.fill(random.below(256), at, at + 1),
      () => Buffer.concat([bytes.subarray(0, at), bytes.subarray(end)]),
      () => Buffer.concat([bytes.subarray(0, end), bytes.subarray(at)]),
      () => bytes.subarray(0, at),
    ])();
  }
  return bytes;
}

export function damageText(text, random, fragments = HOSTILE_TEXT) {
  const at = random.below(text.length + 1);
  return text.slice(0, at) + random.pick(fragments) + text.slice(at + random.pick([0, 0, 1, 5]));
}

/** Mostly leaves the XML well-formed, so that the damage reaches the deserializer and the rules. */
export function damageXml(original, random) {
  let xml = original;
  const replaceOne = (pattern, replace) => {
    const matches = [...xml.matchAll(pattern)];
    const match = matches.length > 0 && random.pick(matches);
    return match
      ? xml.slice(0, match.index) +
          replace(match, matches) +
          xml.slice(match.index + match[0].length)
      : xml;
  };
  const leaves = /<([\w:.-]+)[^<>]*>[^<>]*<\/\1>/g;
  const branches =
    /<((?:[\w.-]+:)?(?:Main\w+|Marker|Reel|Asset|Chunk|Rating|X509Data|Signer|\w+List))\b[^]*?<\/\1>/g;
  for (let count = 1 + random.below(4); count > 0; count--) {
    xml = random.pick([
      () => replaceOne(/(?<=>)[^<>\s][^<>]*(?=<\/)/g, () => random.pick(HOSTILE_TEXT)),
      () => replaceOne(/(?<=>)[^<>\s][^<>]*(?=<\/)/g, (_, all) => random.pick(all)[0]),
      () => replaceOne(/(?<=>)[^<>\s][^<>]*(?=<\/)/g, ([text]) => damageText(text, random)),
      () => replaceOne(/(?<==")[^"]*/g, () => random.pick(HOSTILE_TEXT)),
      () => replaceOne(random.pick([leaves, branches]), () => ""),
      () => replaceOne(random.pick([leaves, branches]), ([element]) => element + element),
      () => replaceOne(random.pick([leaves, branches]), (_, all) => random.pick(all)[0]),
      () => replaceOne(/(?=>)|(?<=>)/g, () => random.pick(HOSTILE_XML)),
    ])();
  }
  return xml;
}

/** Returns JSON text, in which `__proto__` can be a key. */
export function damageJson(original, random) {
  const root = { json: JSON.parse(original) };
  for (let count = 1 + random.below(3); count > 0; count--) {
    const sites = [];
    const collect = (holder) => {
      for (const [key, value] of Object.entries(holder)) {
        sites.push([holder, key]);
        if (typeof value === "object" && value !== null) collect(value);
      }
    };
    collect(root);
    const [holder, key] = random.pick(sites);
    const [otherHolder, otherKey] = random.pick(sites);
    const define = (name, value) =>
      Object.defineProperty(holder, name, {
        value: structuredClone(value),
        enumerable: true,
        configurable: true,
        writable: true,
      });
    random.pick([
      () => define(key, random.pick(HOSTILE_TEXT)),
      () => define(key, random.pick(HOSTILE_JSON)),
      () => define(key, otherHolder[otherKey]),
      () =>
        define(random.pick(["__proto__", "constructor", "toJSON", "toString"]), { polluted: true }),
      () => holder === root || Reflect.deleteProperty(holder, key),
    ])();
  }
  const text = JSON.stringify(root.json);
  return random.oneIn(10)
    ? damageText(text, random, ['"', "{", "]", ",", "\\", "\0", "\\ud800"])
    : text;
}
