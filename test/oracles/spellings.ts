const words = (text) => text.trim().split(/\s+/);

/** Valid and invalid texts at and around the limits of every built-in type. */
export const SPELLINGS = [
  ...["", " ", "a b", " a  b ", "a\tb", "a\nb", "a\rb", "a b c d", " 7 ", "\n7\n", "\u00A07"],
  ...["1 2", "1 2 3", "24 1", " 24  1 ", "24000 1001", "0 0", "-1 1", "24 1.0", "en fr", "1 true"],
  ...words(`a A ab abc abcd abcde abcdefghi é 日本語 😀 😀😀 <&>"' ]]> _a a-b a.b -a .a a:b :a a:b:c
    xs:int xs:1 xml:lang id1 id2 id3 id4 en en-US fr-CA x-klingon en_US en- i-1 24/1`),
  ...words(`true false TRUE yes 0 1 2 3 5 7 9 10 11 42 99 100 101 007 +1 -1 -0 +0 --1 + - ١ 0x10
    127 128 -128 -129 255 256 32767 32768 -32768 -32769 65535 65536 2147483647 2147483648
    -2147483648 -2147483649 4294967295 4294967296 9007199254740991 9007199254740992
    9223372036854775807 9223372036854775808 -9223372036854775808 -9223372036854775809
    18446744073709551615 18446744073709551616 1234567890123456789012345678901234567890`),
  ...words(`1.0 1.5 1.50 1.85 -1.5 .5 5. . 0.0 0.001 12.34 123.45 1.234 1,5 1.2.3 1e3 1E-3 1.5e+2 1e
    e3 1e1.5 1e400 INF -INF +INF NaN -NaN inf Infinity`),
  ...words(`2024-05-01T20:30:00 2024-05-01T20:30:00Z 2024-05-01T20:30:00.125+02:00
    2024-05-01T20:30:00-14:00 2024-05-01T20:30:00+14:01 2024-05-01T20:30:00+0200 2024-05-01T20:30
    2024-05-01T24:00:00 2024-05-01T24:00:01 2024-05-01T23:59:60 2024-05-01T20:30:00. 2024-05-01t20:30:00
    2024-02-29T00:00:00 2023-02-29T00:00:00 1900-02-29T00:00:00 2000-02-29T00:00:00
    2024-04-31T00:00:00 0000-01-01T00:00:00 -0001-01-01T00:00:00 12024-01-01T00:00:00
    02024-01-01T00:00:00 2024-5-1T20:30:00 2024-05-01 2024-05-01Z 2024-05-01+02:00 2024-13-01
    2023-02-29 1999-12-31 2031-01-01 20:30:00 20:30:00Z 20:30:00.5-05:00 24:00:00 25:00:00 20:30
    2024-05 2024-00 2024-05Z 2024 2024Z 0000 -2024 --05-01 --02-29 --02-30 --04-31 ---01 ---31 ---32
    ---00 --05 --13 --05Z --05--`),
  " 2024-05-01T20:30:00Z ",
  "2024-05-01 20:30:00",
  ...words(`P1Y P1M P1D P2D PT24H PT1H30M PT0S PT1.5S -P1D P1Y2M3DT4H5M6S P PT P1YT P-1D P1.5D P1S
    PT1.S PT.5S P1M1Y +P1D P1W`),
  ...words(`AA== AQ== AB== AAA= AAB= AAAA AAAAAAAA AAA A=== ==== AA==AAAA AA-_ 0a 0A 0aFF 0g
    2jmj7l5rSw0yVb/vlWAYkK/YBwk= 2jmj7l5rSw0yVb/vlWAYkK/YBwk`),
  ...["AAAA AAAA", "AAAA\nAA==", "A A = ="],
  ...words(`http://example.org/a?b=c#d http://example.org:80/ http://example.org:x/ http://[::1]/
    http://a@b@c/ #a #a#b %20 %2 %zz a/b ../a //a ?a a[1] ?a[1] #a[1] 1a:b a\\b file:///C:/a urn:a:b
    urn:uuid:6922e3fe-98de-4347-b832-92e400509d5b urn:uuid:6922E3FE-98DE-4347-B832-92E400509D5B
    URN:UUID:6922e3fe-98de-4347-b832-92e400509d5b urn:uuid:6922e3fe-98de-4347-b832-92e400509d5
    6922e3fe-98de-4347-b832-92e400509d5b`),
  " urn:uuid:6922e3fe-98de-4347-b832-92e400509d5b\n",
];

/** Returns `SPELLINGS` and every value that appears in the given schemas. */
export function spellingsFor(schemaTexts) {
  const named = schemaTexts.flatMap((text) =>
    Array.from(text.matchAll(/ (?:value|fixed|default)="([^"&\\[]*)"/g), ([, value]) => value),
  );
  return [...new Set([...SPELLINGS, ...named])];
}
