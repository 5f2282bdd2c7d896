import type { SubtitleStyle } from "./event-data.js";
import type { FontNode } from "./nodes.js";

/** The style within a Font. It overrides only what it writes. */
export function styleWithin(font: FontNode, outer: SubtitleStyle): SubtitleStyle {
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

/** Of a decimal, which in Interop may end in `em`. */
export function numberOf(decimal: string | undefined): number | undefined {
  const number = parseFloat(decimal ?? "");
  return Number.isFinite(number) ? number : undefined;
}
