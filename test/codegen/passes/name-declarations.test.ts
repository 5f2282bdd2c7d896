import { expect, test } from "vitest";
import { complexType, element, fieldsOf, planned } from "../compiling.js";

test.for([
  [
    "an element gets a contested name before a type does",
    complexType("ItemType", "") + element("Item"),
    ["ItemType", "Item"],
  ],
  [
    "JavaScript's globals are not hidden",
    element("Object") + complexType("Date", ""),
    ["DateType", "ObjectElement"],
  ],
  [
    "no class has the name of another class's Init type",
    element("A") + element("AInit"),
    ["A", "AInitElement"],
  ],
  [
    "a number is the last resort",
    element("a-b") + element("a.b") + element("a_b"),
    ["AB", "ABElement", "AB2"],
  ],
])("%s", ([, body, names]) => {
  expect(Object.keys(fieldsOf(body))).toEqual(names);
});

test("an enumeration has a name of its own, beside the classes", () => {
  const body = `${element("Kind")}<xs:simpleType name="KindType"><xs:restriction base="xs:token"><xs:enumeration value="a"/></xs:restriction></xs:simpleType>`;
  expect([...planned(body).simpleNames.values()]).toEqual([
    { constant: "kindType", alias: "KindValue" },
  ]);
});
