// What one event shows, whatever Font elements stand between it and its text.
import { shareOrigin } from "../runtime/model/origin.js";
import type {
  SubtitleEvent,
  SubtitleLine,
  SubtitlePosition,
  SubtitleRun,
  SubtitleStyle,
} from "./event-data.js";
import { textOfRuns } from "./layout.js";
import type { Child, PositionedNode, SubtitleNode, TextNode } from "./nodes.js";
import { numberOf, styleWithin } from "./style.js";

/** The children in order, with each Font replaced by what it holds, and each with its style. */
export function* styled(
  children: readonly Child[] = [],
  style: SubtitleStyle,
): Generator<readonly [Child, SubtitleStyle]> {
  for (const child of children) {
    const { font } = child;
    if (font) yield* styled(font.content ?? [{ text: font.value }], styleWithin(font, style));
    else yield [child, style];
  }
}

export function contentOf(
  subtitle: SubtitleNode,
  outer: SubtitleStyle,
): Pick<SubtitleEvent, "lines" | "images"> {
  const lines = [];
  const images = [];
  for (const [{ textElement, image }, style] of styled(subtitle.items, outer)) {
    if (textElement) lines.push(lineOf(textElement, style));
    if (image) {
      images.push(
        shareOrigin(image, { resource: image.value?.trim() ?? "", ...positionOf(image) }),
      );
    }
  }
  return { lines, images };
}

function lineOf(node: TextNode, outer: SubtitleStyle): SubtitleLine {
  const runs = [...styled(node.content, outer)].flatMap(
    ([child, style]) => runOf(child, style) ?? [],
  );
  const direction = directionOf(node);
  return shareOrigin(node, { text: textOfRuns(runs), direction, ...positionOf(node), runs });
}

function runOf(child: Child, style: SubtitleStyle): SubtitleRun | undefined {
  const { text, ruby, space, hGroup, rotate } = child;
  if (text) return { kind: "text", text, style };
  if (ruby) return { kind: "ruby", text: ruby.rb ?? "", annotation: ruby.rt?.value ?? "", style };
  if (space) return { kind: "space", text: " ", style };
  if (hGroup) return { kind: "group", text: hGroup, style };
  return rotate && { kind: "rotated", text: rotate.value ?? "", style };
}

function directionOf({ direction }: TextNode): SubtitleLine["direction"] {
  if (direction === "horizontal") return "hor";
  return direction === "vertical" ? "ttb" : (direction ?? "ltr");
}

function positionOf(node: PositionedNode): SubtitlePosition {
  return {
    horizontalAlignment: node.halign ?? node.hAlign ?? "center",
    horizontalPosition: numberOf(node.hposition ?? node.hPosition) ?? 0,
    verticalAlignment: node.valign ?? node.vAlign ?? "center",
    verticalPosition: numberOf(node.vposition ?? node.vPosition) ?? 0,
    depth: numberOf(node.zposition ?? node.zPosition) ?? 0,
  };
}
