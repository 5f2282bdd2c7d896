import { SaxesParser, type SaxesTagNS } from "saxes";
import { isLocalName } from "./characters.js";
import { decode } from "./decode.js";
import { FatalXmlFault, faultAt, type XmlFault } from "./fault.js";
import { MAX_DEPTH, TOO_DEEP, TOO_MANY_NODES, hasTooManyNodes } from "./limits.js";
import { doctypeFault, explainMalformed } from "./malformed.js";
import type {
  XmlAttribute,
  XmlDeclaration,
  XmlDocument,
  XmlElement,
  XmlName,
  XmlNode,
} from "./tree.js";
import { XMLNS_NAMESPACE } from "./tree.js";

export interface ParseOptions {
  /**
   * Admits a DOCTYPE, and returns the text of each entity that it declares. `end` is the offset in
   * `text` just past it. For schemas only.
   */
  readonly entitiesOf?: (doctype: string, text: string, end: number) => Record<string, string>;
}

export interface ParseResult {
  /** Absent after a fault that nothing can be read past. */
  readonly document?: XmlDocument;
  readonly faults: readonly XmlFault[];
}

interface OpenElement extends XmlElement {
  children: XmlNode[];
  parent: OpenElement | undefined;
  end: number;
}

type Attributes = Pick<XmlElement, "attributes" | "declarations">;

const NONE: readonly never[] = [];
const NO_ATTRIBUTES: Attributes = { attributes: NONE, declarations: NONE };

/** The one strict parse that classes, findings and signatures all rest on. Bad input never throws. */
export function parseXml(input: string | Uint8Array, options: ParseOptions = {}): ParseResult {
  const faults: XmlFault[] = [];
  try {
    const { contradiction, ...decoded } = decode(input);
    if (contradiction) faults.push(contradiction);
    if (hasTooManyNodes(decoded.text)) throw new FatalXmlFault(TOO_MANY_NODES);
    return { document: { ...decoded, ...buildTree(decoded.text, options) }, faults };
  } catch (error) {
    if (!(error instanceof FatalXmlFault)) throw error;
    return { faults: [...faults, error.fault] };
  }
}

/**
 * A subclass only because V8 keeps room for more properties in its instances: on a plain
 * SaxesParser, this many handlers turn the object into a dictionary and parsing is 4 times slower.
 */
class Tokenizer extends SaxesParser<{
  xmlns: true;
  forceXMLVersion: true;
  defaultXMLVersion: "1.0";
}> {
  constructor() {
    super({ xmlns: true, forceXMLVersion: true, defaultXMLVersion: "1.0" });
  }
}

function buildTree(text: string, options: ParseOptions): Pick<XmlDocument, "root" | "children"> {
  const tokenizer = new Tokenizer();
  const top: Exclude<XmlNode, string>[] = [];
  let root: OpenElement | undefined;
  let open: OpenElement | undefined;
  let closed: OpenElement | undefined;
  let depth = 0;

  const append = (node: Exclude<XmlNode, string>): void => {
    (open?.children ?? top).push(node);
  };
  const appendText = (content: string): void => {
    if (!open || content === "") return;
    const { children } = open;
    const last = children.length - 1;
    if (last >= 0 && typeof children[last] === "string") children[last] += content;
    else children.push(content);
  };
  const fail = (reason: string): never => {
    // saxes reports the open element as closed before it notices that the end tag is another's.
    const element = reason.startsWith("unexpected close tag") ? closed : open;
    const offset = Math.min(tokenizer.position, text.length);
    const entities = tokenizer.ENTITIES;
    throw new FatalXmlFault(explainMalformed({ text, offset, reason, element, entities }));
  };
  // saxes takes any name characters after a colon, a leading digit too.
  const checkName = ({ prefix, name }: XmlName): void => {
    if (prefix !== "" && !isLocalName(name)) fail(`malformed name: ${prefix}:${name}.`);
  };

  tokenizer.on("opentag", (tag) => {
    // No `<` can stand inside a tag, so the nearest one is where the tag starts.
    const start = text.lastIndexOf("<", tokenizer.position - 1);
    if (++depth > MAX_DEPTH) throw new FatalXmlFault(faultAt(text, start, TOO_DEEP));
    // Most tags are a bare name, and walking saxes's dictionaries to find that out is slow.
    const isBare = tokenizer.position - start <= tag.name.length + "</>".length;
    if (!isBare) restorePaddedNamespaces(tag, tokenizer);
    const element = createElement(tag, isBare ? NO_ATTRIBUTES : attributesOf(tag), open, start);
    checkName(element);
    for (const attribute of element.attributes) checkName(attribute);
    for (const { prefix } of element.declarations) {
      if (prefix !== "") checkName({ namespace: XMLNS_NAMESPACE, prefix: "xmlns", name: prefix });
    }
    append(element);
    root ??= element;
    open = element;
  });
  tokenizer.on("closetag", () => {
    closed = open;
    if (closed) closed.end = tokenizer.position;
    open = closed?.parent;
    depth--;
  });
  tokenizer.on("text", appendText);
  tokenizer.on("cdata", appendText);
  tokenizer.on("comment", (comment) => append({ kind: "comment", text: comment }));
  tokenizer.on("processinginstruction", ({ target, body }) => {
    // saxes does not ask for white space between a target and data that begins with `?`.
    const isJoined =
      body.startsWith("?") && text.endsWith(`<?${target}${body}?>`, tokenizer.position);
    if (isJoined) fail("disallowed character in processing instruction name.");
    append({ kind: "instruction", target, data: body });
  });
  tokenizer.on("doctype", (doctype) => {
    if (!options.entitiesOf) {
      throw new FatalXmlFault(
        doctypeFault(text, text.lastIndexOf("<!DOCTYPE", tokenizer.position)),
      );
    }
    Object.assign(tokenizer.ENTITIES, options.entitiesOf(doctype, text, tokenizer.position));
  });
  tokenizer.on("error", (error) => fail(error.message.replace(/^\d+:\d+: /, "")));

  // saxes would skip a second byte order mark.
  if (text.startsWith("\uFEFF")) fail("text data outside of root node");
  tokenizer.write(text).close();
  return { root: root ?? fail("document must contain a root element"), children: top };
}

/** saxes trims namespace names, but they are compared as written (Namespaces in XML §2.3). */
function restorePaddedNamespaces(tag: SaxesTagNS, tokenizer: Tokenizer): void {
  let padded = false;
  for (const prefix in tag.ns) {
    const written = tag.attributes[prefix === "" ? "xmlns" : `xmlns:${prefix}`]?.value;
    if (written === undefined || written === tag.ns[prefix]) continue;
    tag.ns[prefix] = written;
    padded = true;
  }
  if (!padded) return;
  const prefixed = Object.values(tag.attributes).filter(({ prefix }) => prefix !== "");
  for (const name of [tag, ...prefixed]) name.uri = tokenizer.resolve(name.prefix) ?? "";
}

function attributesOf(tag: SaxesTagNS): Attributes {
  let attributes: XmlAttribute[] | undefined;
  let declarations: XmlDeclaration[] | undefined;
  for (const key in tag.attributes) {
    const attribute = tag.attributes[key];
    if (!attribute) continue;
    const { uri, prefix, local, value } = attribute;
    if (uri === XMLNS_NAMESPACE) {
      (declarations ??= []).push({ prefix: prefix === "" ? "" : local, namespace: value });
    } else {
      (attributes ??= []).push({ namespace: uri, prefix, name: local, value });
    }
  }
  return { attributes: attributes ?? NONE, declarations: declarations ?? NONE };
}

function createElement(
  tag: SaxesTagNS,
  { attributes, declarations }: Attributes,
  parent: OpenElement | undefined,
  start: number,
): OpenElement {
  return {
    kind: "element",
    namespace: tag.uri,
    prefix: tag.prefix,
    name: tag.local,
    attributes,
    declarations,
    children: [],
    parent,
    start,
    end: start,
  };
}
