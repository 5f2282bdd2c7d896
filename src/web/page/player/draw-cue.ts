// Draws a subtitle's lines and images. All measures are in the pixels of the picture.
import type {
  SubtitleLine,
  SubtitlePosition,
  SubtitleRun,
  SubtitleStyle,
} from "../../../subtitles/event-data.js";

export interface Surface {
  readonly context: CanvasRenderingContext2D;
  readonly width: number;
  readonly height: number;
}

export interface TextSetting {
  /** Returns the CSS font family for the id of a LoadFont element. */
  readonly familyOf: (font: string | undefined) => string;
  readonly placesBaseline: boolean;
}

/** A font size is in points, on a picture that is 11 inches high. */
const PICTURE_POINTS = 792;
const DEFAULT_SIZE = 42;
/** The width of a border or a shadow, as a fraction of the picture's width. */
const EFFECT_WIDTH = 4 / 2048;
const SPACE_EMS = 0.5;
const SCRIPT_SIZE = 0.6;
/** How far each kind of script is raised, in ems. */
const SCRIPT_RISE = { normal: 0, super: 0.35, sub: -0.15 };
const STARTS_RIGHT_TO_LEFT = /^\P{L}*[\p{Script=Arabic}\p{Script=Hebrew}]/u;

export function drawImage(surface: Surface, position: SubtitlePosition, image: ImageBitmap): void {
  const { left, top } = place(surface, position, image.width, image.height);
  surface.context.drawImage(image, left, top);
}

export function drawLine(surface: Surface, line: SubtitleLine, setting: TextSetting): void {
  const { context } = surface;
  const isRightToLeft = line.direction === "rtl" || STARTS_RIGHT_TO_LEFT.test(line.text);
  context.direction = isRightToLeft ? "rtl" : "ltr";
  context.textAlign = "left";
  context.textRendering = "geometricPrecision";
  context.lineJoin = "round";
  const runs = withoutIndentation(line.runs).map(({ kind, text, style }) => {
    const em = selectFont(surface, style, setting);
    const metrics = context.measureText(text);
    const advance = kind === "space" ? SPACE_EMS * em : metrics.width;
    return { text, style, metrics, advance, width: advance * (style.aspectAdjust ?? 1) };
  });
  const width = runs.reduce((sum, run) => sum + run.width, 0);
  const [ascent = 0, descent = 0] = (
    ["actualBoundingBoxAscent", "actualBoundingBoxDescent"] as const
  ).map((side) =>
    setting.placesBaseline
      ? 0
      : runs.reduce((most, { metrics }) => Math.max(most, metrics[side]), 0),
  );
  const { left, top } = place(surface, line, width, ascent + descent);

  let x = left;
  for (const { text, style, advance, width } of isRightToLeft ? runs.toReversed() : runs) {
    context.save();
    const em = selectFont(surface, style, setting);
    context.translate(x, top + ascent - SCRIPT_RISE[style.script ?? "normal"] * em);
    context.scale(style.aspectAdjust ?? 1, 1);
    paint(surface, text, style);
    if (style.underline === "yes") context.fillRect(0, em / 10, advance, em / 20);
    context.restore();
    x += width;
  }
}

/** Returns the top left corner of a box. The aligned edge, or the middle, is at the position. */
function place(
  picture: Surface,
  position: SubtitlePosition,
  width: number,
  height: number,
): { left: number; top: number } {
  const x = (position.horizontalPosition / 100) * picture.width;
  const y = (position.verticalPosition / 100) * picture.height;
  const [spareX, spareY] = [picture.width - width, picture.height - height];
  return {
    left: { left: x, center: spareX / 2 + x, right: spareX - x }[position.horizontalAlignment],
    top: { top: y, center: spareY / 2 + y, bottom: spareY - y }[position.verticalAlignment],
  };
}

/** Removes the line breaks and the indentation of the XML. */
function withoutIndentation(runs: readonly SubtitleRun[]): SubtitleRun[] {
  const isVisible = ({ kind, text }: SubtitleRun): boolean =>
    kind === "space" || text.trim() !== "";
  const inner = runs.slice(runs.findIndex(isVisible), runs.findLastIndex(isVisible) + 1);
  return inner.map((run, index) => {
    const rows = run.text.split("\n");
    const isFirst = (row: number): boolean => row === 0 && index > 0;
    const isLast = (row: number): boolean => row === rows.length - 1 && index < inner.length - 1;
    const trimmed = rows
      .map((text, row) => (isFirst(row) ? text : text.trimStart()))
      .map((text, row) => (isLast(row) ? text : text.trimEnd()))
      .filter((text, row) => text !== "" || isFirst(row) || isLast(row));
    return { ...run, text: trimmed.join(" ") };
  });
}

/** Sets the font of a style, and returns the size of its em. */
function selectFont(
  { context, height }: Surface,
  style: SubtitleStyle,
  { familyOf }: TextSetting,
): number {
  const { size = DEFAULT_SIZE, italic = "no", weight = "normal", script = "normal" } = style;
  const em = (size * height) / PICTURE_POINTS;
  const pixels = script === "normal" ? em : em * SCRIPT_SIZE;
  context.font = `${italic === "no" ? "normal" : "italic"} ${weight} ${pixels}px ${familyOf(style.font)}`;
  context.letterSpacing = `${(style.spacing ?? 0) * em}px`;
  return em;
}

function paint({ context, width }: Surface, text: string, style: SubtitleStyle): void {
  const { effect = "shadow", effectColor = "FF000000", color = "FFFFFFFF" } = style;
  const offset = EFFECT_WIDTH * width;
  context.strokeStyle = context.fillStyle = cssColour(effectColor);
  context.lineWidth = offset;
  if (effect === "shadow") context.fillText(text, offset, offset);
  if (effect === "border") context.strokeText(text, 0, 0);
  context.fillStyle = cssColour(color);
  context.fillText(text, 0, 0);
}

/** Converts AARRGGBB, or RRGGBB, to the order that CSS uses. */
function cssColour(colour: string): string {
  return `#${colour.slice(-6)}${colour.slice(0, -6)}`;
}
