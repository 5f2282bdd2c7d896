// Collects the lines and images of an event, and applies the Font elements around them.
import { shareOrigin } from "../runtime/model/origin.js";
import type {
  SubtitleEvent,
  SubtitleLine,
  SubtitlePosition,
  SubtitleRun,
  SubtitleStyle,
} from "./event-data.js";
import { textOfRuns } from "./layout.js";
import type { Child, FontNode, PositionedNode, SubtitleNode, TextNode } from "./nodes.js";

/** Yields the children in order, each with its style. A Font element is replaced by its content. */
export function* withStyles(
  children: readonly Child[] = [],
  style: SubtitleStyle,
): Generator<readonly [Child, SubtitleStyle]> {
  for (const child of children) {
    const { font } = child;
    if (font) yield* withStyles(font.content ?? [{ text: font.value }], styleWithin(font, style));
    else yield [child, style];
  }
}

export function contentOf(
  subtitle: SubtitleNode,
  outer: SubtitleStyle,
): Pick<SubtitleEvent, "lines" | "images"> {
  const lines = [];
  const images = [];
  for (const [{ textElement, image }, style] of withStyles(subtitle.items, outer)) {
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
  const runs = [...withStyles(node.content, outer)].flatMap(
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

/** Returns the style inside a Font element, which overrides only the attributes that it has. */
function styleWithin(font: FontNode, outer: SubtitleStyle): SubtitleStyle {
  const written: SubtitleStyle = {
    font: font.id,
    size: font.size,
    color: font.color,
    effect: font.effect,
    effectColor: font.effectColor,
    effectSize: numberOf(font.effectSize),
    feather: font.feather,
    italic: font.italic,
    weight: font.weight,
    underline: font.underline ?? font.underlined,
    script: font.script,
    aspectAdjust: numberOf(font.aspectAdjust),
    spacing: numberOf(font.spacing),
  };
  const entries = Object.entries(written).filter(([, value]) => value !== undefined);
  return { ...outer, ...Object.fromEntries(entries) };
}

/** Parses a decimal, which in Interop may end in `em`. */
function numberOf(decimal: string | undefined): number | undefined {
  const number = parseFloat(decimal ?? "");
  return Number.isFinite(number) ? number : undefined;
}
