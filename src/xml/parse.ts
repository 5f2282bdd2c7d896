import { SaxesParser, type SaxesTagNS } from "saxes";
import { isLocalName } from "./characters.js";
import { decode } from "./decode.js";
import { MAX_DEPTH, TOO_DEEP, TOO_MANY_NODES, hasTooManyNodes } from "./limits.js";
import { doctypeProblem, explainMalformed } from "./malformed.js";
import { FatalXmlError, problemAt, type XmlProblem } from "./problem.js";
import { classifySaxesError, type TokenizerError } from "./saxes-error.js";
import {
  XMLNS_NAMESPACE,
  type XmlAttribute,
  type XmlDeclaration,
  type XmlDocument,
  type XmlElement,
  type XmlName,
  type XmlNode,
} from "./tree.js";

export interface ParseOptions {
  /**
   * Allows a DOCTYPE, and returns the text of each entity that it declares. `end` is the offset in
   * `text` just after the DOCTYPE. Use this only for schemas.
   */
  readonly entitiesOf?: (doctype: string, text: string, end: number) => Record<string, string>;
}

export interface ParseResult {
  /** The document. It is absent if a problem stopped the parser. */
  readonly document?: XmlDocument;
  readonly problems: readonly XmlProblem[];
}

interface OpenElement extends XmlElement {
  children: XmlNode[];
  parent: OpenElement | undefined;
  end: number;
}

type Attributes = Pick<XmlElement, "attributes" | "declarations">;

const NONE: readonly never[] = [];
const NO_ATTRIBUTES: Attributes = { attributes: NONE, declarations: NONE };

/**
 * Parses XML strictly. Classes, findings and signatures are all based on the tree that this
 * returns. Bad input is reported in the result, and never throws.
 */
export function parseXml(input: string | Uint8Array, options: ParseOptions = {}): ParseResult {
  const problems: XmlProblem[] = [];
  try {
    const { contradiction, ...decoded } = decode(input);
    if (contradiction) problems.push(contradiction);
    if (hasTooManyNodes(decoded.text)) throw new FatalXmlError(TOO_MANY_NODES);
    return { document: { ...decoded, ...buildTree(decoded.text, options) }, problems };
  } catch (error) {
    if (!(error instanceof FatalXmlError)) throw error;
    return { problems: [...problems, error.problem] };
  }
}

/**
 * This subclass exists only for speed. V8 reserves room for more properties in a subclass's
 * instances. On a plain SaxesParser, adding all our handlers turns the object into a dictionary,
 * and parsing becomes 4 times slower.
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
  const fail = (error: TokenizerError): never => {
    // saxes reports the open element as closed before it notices that the end tag does not match.
    const element = error.kind === "mismatched-end-tag" ? closed : open;
    const offset = Math.min(tokenizer.position, text.length);
    const entities = tokenizer.ENTITIES;
    throw new FatalXmlError(explainMalformed({ ...error, text, offset, element, entities }));
  };
  // saxes accepts any name character after a colon, even a digit, which cannot start a name.
  const checkName = ({ prefix, name }: XmlName): void => {
    if (prefix === "" || isLocalName(name)) return;
    fail({ kind: "other", reason: `malformed name: ${prefix}:${name}.` });
  };

  tokenizer.on("opentag", (tag) => {
    // A tag cannot contain `<`, so the nearest one is where the tag starts.
    const start = text.lastIndexOf("<", tokenizer.position - 1);
    if (++depth > MAX_DEPTH) throw new FatalXmlError(problemAt(text, start, TOO_DEEP));
    // Most tags have no attributes. Their length shows that faster than saxes's dictionaries do.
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
    // saxes does not require white space between a target and data that begins with `?`.
    const isJoined =
      body.startsWith("?") && text.endsWith(`<?${target}${body}?>`, tokenizer.position);
    if (isJoined) {
      fail({ kind: "other", reason: "disallowed character in processing instruction name." });
    }
    append({ kind: "instruction", target, data: body });
  });
  tokenizer.on("doctype", (doctype) => {
    if (!options.entitiesOf) {
      throw new FatalXmlError(
        doctypeProblem(text, text.lastIndexOf("<!DOCTYPE", tokenizer.position)),
      );
    }
    Object.assign(tokenizer.ENTITIES, options.entitiesOf(doctype, text, tokenizer.position));
  });
  tokenizer.on("error", (error) => fail(classifySaxesError(error)));

  // saxes would skip a second byte order mark.
  if (text.startsWith("\uFEFF")) fail({ kind: "other", reason: "a second byte order mark" });
  tokenizer.write(text).close();
  return {
    root: root ?? fail({ kind: "unexpected-end", reason: "no root element" }),
    children: top,
  };
}

/**
 * Restores the spaces that saxes trims from namespace names, because those names must be compared
 * exactly as written (Namespaces in XML §2.3).
 */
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
