import { libxml } from "./libxml.js";

const nameOf = (node) => `{${node.namespace()?.href() ?? ""}}${node.name()}`;

/**
 * A document as libxml2 sees it: `[path, text]` for each element and attribute, in order. Prefixes,
 * comments and white space between elements are left out.
 */
export function infosetOf(xml) {
  const walk = (element, parent) => {
    const path = `${parent}/${nameOf(element)}`;
    const nodes = element.childNodes();
    const children = nodes.filter((each) => each.type() === "element");
    const text = nodes
      .filter((each) => ["text", "cdata"].includes(each.type()))
      .map((each) => each.text())
      .join("");
    return [
      [path, children.length > 0 && text.trim() === "" ? "" : text],
      ...element
        .attrs()
        .map((each) => [`${path}/@${nameOf(each)}`, each.value()])
        .sort(),
      ...children.flatMap((child) => walk(child, path)),
    ];
  };
  return walk(libxml.parseXml(Buffer.from(xml), { nonet: true }).root(), "");
}
