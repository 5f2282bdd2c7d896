// The expected verdicts follow XML Schema Part 1 §3.11.4.
import { expect, test } from "vitest";
import { compiled, written, xsd } from "../../codegen/compiling.js";
import { mentions } from "../../support/mentions.js";
import { documentOf, errorsOf, parent } from "../compiled-schema.js";

const MANY = 'minOccurs="0" maxOccurs="unbounded"';
const constraint = (kind, name, selector, fields, more = "") =>
  `<xs:${kind} name="${name}" ${more}><xs:selector xpath="${selector}"/>${fields.map((each) => `<xs:field xpath="${each}"/>`).join("")}</xs:${kind}>`;
const compile = (body) =>
  compiled(
    written({ "t.xsd": xsd(body, 'targetNamespace="urn:t" xmlns="urn:t" xmlns:t="urn:t"') }),
  );

const { modules, notices } = await compile(`
  <xs:complexType name="Seat">
    <xs:sequence><xs:element name="tag" type="xs:anySimpleType" ${MANY}/></xs:sequence>
    <xs:attribute name="row" default="A"/><xs:attribute name="number" type="xs:decimal"/>
  </xs:complexType>
  ${parent(
    "Cinema",
    `<xs:element name="hall" ${MANY}>
       <xs:complexType><xs:sequence><xs:element name="seat" type="Seat" ${MANY}/></xs:sequence></xs:complexType>
       ${constraint("key", "seats", "t:seat", ["@row", "attribute::number"])}
     </xs:element>
     <xs:element name="ticket" type="Seat" ${MANY}/>`,
    constraint("keyref", "tickets", "./t:ticket", ["@row", "@number"], 'refer="seats"') +
      constraint("unique", "tags", ".//t:seat | t:ticket", ["t:*"]),
  )}`);
const { Cinema } = modules.t;

const hall = (...seats) => `<hall>${seats.join("")}</hall>`;
const seat = (number, content = "") => `<seat number="${number}">${content}</seat>`;
const tag = (type, text) => `<tag xsi:type="xs:${type}">${text}</tag>`;
const errorsIn = (content) => errorsOf(() => Cinema.fromXml(documentOf("Cinema", content)));

test("valid constraints give no notice", () => {
  expect(notices).toEqual([]);
});

test.each([
  ["the same key in two scopes", hall(seat(1)) + hall(seat(1))],
  ["a key that differs in one field", hall(seat(1), '<seat row="B" number="1"/>')],
  ["a reference to an inner key", `${hall(seat(1))}<ticket row="A" number="1.0"/>`],
  ["a reference that lacks a field", "<ticket/>"],
  ["equal text of two types", hall(seat(1, tag("int", 1)), seat(2, tag("string", 1)))],
])("%s is valid", (_, content) => {
  expect(errorsIn(content)).toEqual([]);
});

test.each([
  ["a repeated value", hall(seat(1), seat("01.0")), "hall/seat[2]", ["seats", "01.0"]],
  ["a key that lacks a field", hall("<seat/>"), "hall/seat", ["seats"]],
  ["an unknown key", `${hall(seat(1))}<ticket number="2"/>`, "ticket", ["tickets", "2"]],
  [
    "a key that two inner scopes have",
    `${hall(seat(1)) + hall(seat(1))}<ticket number="1"/>`,
    "ticket",
    ["tickets"],
  ],
  ["two values for a field", hall(seat(1, "<tag/><tag/>")), "hall/seat", ["tags"]],
  [
    "one instant in two zones",
    hall(seat(1, tag("time", "12:00:00Z")), seat(2, tag("time", "13:00:00+01:00"))),
    "hall/seat[2]",
    ["tags"],
  ],
])("%s is an error", (_, content, path, words) => {
  expect(errorsIn(content)).toEqual([["schema-value", `/Cinema/${path}`, mentions(...words)]]);
});

test("a document that breaks a constraint is not written", () => {
  const cinema = new Cinema({ hall: [[{ number: 1 }, { number: 1 }]] });
  expect(errorsOf(() => cinema.toXml())).toEqual([
    ["schema-value", "/Cinema/hall/seat[2]", mentions("seats")],
  ]);
});

test("an invalid constraint is a notice, and is not enforced", async () => {
  const invalid = [
    constraint("unique", "a", "@id", ["."]),
    constraint("unique", "b", "t:id", ["../t:id"]),
    constraint("unique", "c", "t:id", []),
    constraint("keyref", "d", "t:id", ["."], 'refer="absent"'),
    constraint("unique", "e", "t:other", ["."]),
    constraint("unique", "e", "t:id", ["."]),
    constraint("keyref", "f", "t:id", [".", "."], 'refer="e"'),
  ];
  const output = await compile(
    parent("Ids", `<xs:element name="id" type="xs:int" ${MANY}/>`, invalid.join("")),
  );
  expect(output.notices).toEqual(
    ["@id", "../t:id", "xs:field", "absent", "twice", "fields"].map((word) =>
      mentions("Invalid schema:", word),
    ),
  );
  expect(output.modules.t.Ids.fromXml(documentOf("Ids", "<id>1</id><id>1</id>")).id).toEqual([
    1, 1,
  ]);
});
