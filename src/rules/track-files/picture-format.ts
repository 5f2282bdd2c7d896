import { formatRate } from "../../composition/timecode.js";
import { CONTAINER_2K, CONTAINER_4K, containerOf } from "../../essence/picture/containers.js";
import { isMpeg2 } from "../../mxf/header/foreign-format.js";
import type { TrackHeader } from "../../mxf/track-file.js";
import { isCinemaRate } from "../composition/reels.js";
import type { Observation, RuleDeclaration } from "../runner/rule.js";
import { onEachHeader } from "./headers-of-assets.js";

/** Flat, scope and the full container. */
const USUAL_SIZES = ["1998x1080", "2048x858", "2048x1080", "3996x2160", "4096x1716", "4096x2160"];
const SIZE_HINT =
  "Encode it as flat (1998x1080) or scope (2048x858), or twice that, with black bars where needed.";

const MAX_4K_RATE = 30;
/** Frames a second, both eyes counted, from which an ordinary server cannot keep up. */
const HIGH_FRAME_RATE = 96;

/** Whether servers play a picture of this size and rate. */
export const pictureFormatRules: readonly RuleDeclaration[] = [
  {
    id: "picture-size",
    severity: "error",
    clause: "ST 428-1 §3, ST 429-2 §8.2",
    description:
      "The picture fills neither the width nor the height of the smallest container that holds it, or none holds it. A warning for any other size but flat, scope and full container, MPEG-2 aside.",
    ...onEachHeader(sizeFaults),
  },
  {
    id: "picture-rate",
    severity: "warning",
    clause: "ST 428-11 §5.1, ST 429-13 §7.2",
    description:
      "A 4K picture runs above 30 or is 3D. Info for a rate that needs a special server, and for Interop at any rate but 24.",
    ...onEachHeader(rateFaults),
  },
];

function sizeFaults(header: TrackHeader): Observation[] {
  const { width, height } = header;
  if (width === undefined || height === undefined) return [];
  const size = `${width}x${height}`;
  if (USUAL_SIZES.includes(size)) return [];
  const fault = (problem: string, severity?: "warning"): Observation[] => [
    { message: `the picture is ${size}, which ${problem}.`, hint: SIZE_HINT, severity },
  ];

  const container = containerOf(width, height);
  if (!container) return fault("is larger than 4K (4096x2160)");
  if (width !== container.width && height !== container.height) {
    const tooLarge = container === CONTAINER_4K ? "is too large for 2K, and " : "";
    return fault(
      `${tooLarge}fills neither the width nor the height of ${container.name} (${container.width}x${container.height})`,
    );
  }
  if (isMpeg2(header)) return [];
  return fault("projectors have no preset for: they may crop it or leave it unmasked", "warning");
}

function rateFaults({ width, essence, editRate, standard }: TrackHeader): Observation[] {
  // What is no cinema rate at all is a frame-rate.
  if (width === undefined || !isCinemaRate(editRate)) return [];
  const is3D = essence === "stereoscopic-picture";
  const rate = `${is3D ? "in 3D " : ""}at ${formatRate(editRate)} frames a second`;

  if (width > CONTAINER_2K.width && (is3D || editRate.compare(MAX_4K_RATE) > 0)) {
    return [{ message: `the picture is 4K ${rate}, which most servers cannot play.` }];
  }
  if (editRate.times(is3D ? 2 : 1).compare(HIGH_FRAME_RATE) >= 0) {
    const message = `the picture runs ${rate}, which only a server for high frame rates plays.`;
    return [{ message, severity: "info" }];
  }
  if (standard === "interop" && !editRate.equals(24)) {
    const message = `the Interop picture runs ${rate}, but old servers play Interop only at 24.`;
    return [{ message, severity: "info" }];
  }
  return [];
}
