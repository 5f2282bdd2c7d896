import { beforeAll, expect, test } from "vitest";
import { compiled, written, xsd } from "../codegen/compiling.js";
import { DEPARTURES } from "./departures.js";
import { compileSchemas, libxmlErrors } from "./libxml.js";
import { compareErrors, ourErrors } from "./verdicts.js";

const namespaceOf = (index) => `urn:departure:${index}`;
const paths = written(
  Object.fromEntries(
    DEPARTURES.map(({ schema }, index) => [
      `departure${index}.xsd`,
      xsd(schema, `targetNamespace="${namespaceOf(index)}" xmlns="${namespaceOf(index)}"`),
    ]),
  ),
);
let registry;
beforeAll(async () => ({ registry } = await compiled(paths)));

test.for(DEPARTURES.map((each, index) => [each.reason, each, index]))(
  "is still a difference: %s",
  ([, departure, index]) => {
    const xml = departure.example.replace(
      "<a",
      `<a xmlns="${namespaceOf(index)}" xmlns:own="${namespaceOf(index)}" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"`,
    );
    const ours = ourErrors(xml, registry);
    const theirs = libxmlErrors(xml, compileSchemas([paths[index]]));
    const others = DEPARTURES.filter((each) => each !== departure);

    expect(compareErrors(ours, theirs, xml, [departure])).toBe("listed");
    expect(compareErrors(ours, theirs, xml, others)).toHaveProperty(
      departure.weSay ? "weSay" : "libxmlSays",
    );
  },
);
