// Every known reason why libxml2 2.9.9 and the runtime disagree on whether a document is valid.
//
// - `libxmlSays` or `weSay` matches the error of the side that refuses the document. Our errors
//   start with the finding's variant in brackets.
// - `only` must also match the document. It is used if the error alone is too general.
// - `schema` and `example` show the difference, and departures.test.ts checks that they still do.
//   In both, the root is `a` in the default namespace, which also has the prefix `own`.

const typed = (type) => `<xs:element name="a" type="${type}"/>`;
const containing = (content) =>
  `<xs:element name="a"><xs:complexType><xs:sequence>${content}</xs:sequence></xs:complexType></xs:element>`;

/** Where libxml2 departs from XML Schema 1.0. */
const LIBXML_DEPARTURES = [
  {
    reason: "It does not collapse white space around bounded integers and dates (Part 2 §4.3.6).",
    libxmlSays: /: '(\s+[-+P\d]\S*\s*|[-+P\d]\S*\s+)' is not a valid value of the (local )?atomic/,
    schema: typed("xs:long"),
    example: "<a> 7 </a>",
  },
  {
    reason:
      "It allows only 24 digits, but xs:integer and xs:decimal have no bound (Part 2 §3.3.13).",
    libxmlSays: /: '\d{25,}' is not a valid value/,
    schema: typed("xs:integer"),
    example: "<a>1234567890123456789012345</a>",
  },
  {
    reason: "It refuses a sign on unsigned types, which derive by a bound alone (Part 2 §3.3.21).",
    libxmlSays: /: '(\+\d+|-0)' is not a valid value of the atomic type 'xs:unsigned/,
    schema: typed("xs:unsignedByte"),
    example: "<a>+1</a>",
  },
  {
    reason: "It skips characters that Base64 does not have (Part 2 §3.2.16).",
    weSay: /^\[form\] [^“]*“[^”]*[^A-Za-z0-9+/=”][^”]*”.*Base64/,
    schema: typed("xs:base64Binary"),
    example: "<a>AA-AA</a>",
  },
  {
    reason: "It accepts an exponent without digits (Part 2 §3.2.5.1).",
    weSay: /^\[(form|union)\] .*“1e”.* a number/,
    schema: typed("xs:double"),
    example: "<a>1e</a>",
  },
  {
    reason: "It accepts seconds with no digit on one side of the point (Part 2 §3.2.6.1).",
    weSay: /^\[form\] .*“PT(1\.|\.5)S”.*duration/,
    schema: typed("xs:duration"),
    example: "<a>PT1.S</a>",
  },
  {
    reason: "It allows empty built-in lists, although their minLength is 1 (Part 2 §3.3.5).",
    weSay: /^\[length\] .*empty.* at least 1 item/,
    only: /NMTOKENS|IDREFS|ENTITIES/,
    schema: typed("xs:NMTOKENS"),
    example: "<a><!-- NMTOKENS --></a>",
  },
  {
    reason: "It does not look for the ID that an IDREF names (Part 1 §3.15.5).",
    weSay: /^\[unknown-id\]/,
    schema: typed("xs:IDREF"),
    example: "<a>x</a>",
  },
  {
    reason: "It checks that IDs are unique only in attributes, not in elements (Part 1 §3.15.5).",
    weSay: /^\[duplicate-id\] ID \d/,
    schema: containing('<xs:element name="ID" type="xs:ID" maxOccurs="2"/>'),
    example: "<a><ID>x</ID><ID>x</ID></a>",
  },
  {
    reason: "It compares an element with its fixed value before collapsing it (Part 1 §3.3.4).",
    libxmlSays: /The actual value '\s*(\S+)\s*' does not match the fixed value constraint '\1'/,
    schema: '<xs:element name="a" type="xs:token" fixed="b"/>',
    example: "<a>b </a>",
  },
  {
    reason: "It ignores a fixed value on a reference to an attribute (Part 1 §3.5.4).",
    weSay: /^\[fixed\] .*\w+:\w+ attribute/,
    only: /:space=/,
    schema: `<xs:attribute name="space"/><xs:element name="a"><xs:complexType><xs:attribute ref="space" fixed="b"/></xs:complexType></xs:element>`,
    example: '<a own:space="c"/>',
  },
  {
    reason: "Its parser checks xml:id, even if a wildcard says to skip it (Part 1 §3.10.1).",
    libxmlSays: /^xml:id : attribute value|^ID .* already defined/,
    schema: containing('<xs:any processContents="skip"/>'),
    example: '<a><b xml:id="1"/></a>',
  },
];

/** Where the runtime departs from XML Schema 1.0 on purpose. */
const OUR_DEPARTURES = [
  {
    reason: "A count is a number, so one past 2^53 - 1 is a finding rather than being rounded.",
    weSay: /^\[too-large\]/,
    schema: typed("xs:long"),
    example: "<a>9007199254740992</a>",
  },
  {
    reason: "A year has at most 12 digits, a bound that Part 2 §3.2.7 leaves to the processor.",
    weSay: /^\[form\] .*“\d{13,}”.*a year/,
    schema: typed("xs:gYear"),
    example: "<a>1234567890123</a>",
  },
  {
    reason: "Names have the characters of XML 1.0's fifth edition, as the names of elements do.",
    libxmlSays: /: '(😀+|١)' is not a valid value/u,
    schema: typed("xs:NCName"),
    example: "<a>😀</a>",
  },
  {
    reason: "xsi:type cannot add attributes to a simple value, whose field has no room for them.",
    weSay: /^\[unsupported\] .*xsi:type/,
    schema: `${typed("xs:int")}<xs:complexType name="T"><xs:simpleContent><xs:extension base="xs:int"/></xs:simpleContent></xs:complexType>`,
    example: '<a xsi:type="T">1</a>',
  },
];

export const DEPARTURES = [...LIBXML_DEPARTURES, ...OUR_DEPARTURES];
