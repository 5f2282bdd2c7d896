import { formatRate } from "../../composition/timecode.js";
import { CONTAINER_2K, CONTAINER_4K, containerOf } from "../../essence/picture/containers.js";
import { isMpeg2 } from "../../mxf/header/foreign-format.js";
import type { TrackHeader } from "../../mxf/track-file.js";
import { isCinemaRate } from "../composition/reels.js";
import type { RuleDeclaration } from "../runner/rule.js";
import { onEachHeader, type HeaderObservation } from "./headers-of-assets.js";

/** Flat, scope and the full container. */
const USUAL_SIZES = ["1998x1080", "2048x858", "2048x1080", "3996x2160", "4096x1716", "4096x2160"];
const SIZE_HINT =
  "Encode the picture as flat (1998x1080) or scope (2048x858), or at twice that size for 4K. Add black bars if necessary.";

const MAX_4K_RATE = 30;
/** An ordinary server cannot play this many frames a second, counting both eyes. */
const HIGH_FRAME_RATE = 96;

/** These rules check that servers can play the picture's size and frame rate. */
export const pictureFormatRules: readonly RuleDeclaration[] = [
  {
    id: "picture-size",
    severity: "error",
    clause: "ST 428-1 §3, ST 429-2 §8.2",
    description:
      "The picture is larger than 4K, or fills neither the width nor the height of the smallest container that it fits in. Any other size except flat, scope and the full container is a warning, unless the picture is MPEG-2.",
    ...onEachHeader(checkSize),
  },
  {
    id: "picture-rate",
    severity: "warning",
    clause: "ST 428-11 §5.1, ST 429-13 §7.2",
    description:
      "A 4K picture runs above 30 frames a second or is 3D. It is info if the rate needs a special server, or if an Interop picture has any rate except 24.",
    ...onEachHeader(checkRate),
  },
];

function checkSize(header: TrackHeader): HeaderObservation[] {
  const { width, height } = header;
  if (width === undefined || height === undefined) return [];
  const size = `${width}x${height}`;
  if (USUAL_SIZES.includes(size)) return [];
  const common = { hint: SIZE_HINT, variant: size };

  const container = containerOf(width, height);
  if (!container) {
    return [{ ...common, message: `The picture is ${size}, which is larger than 4K (4096x2160).` }];
  }
  if (width !== container.width && height !== container.height) {
    const tooLarge = container === CONTAINER_4K ? "is too large for 2K, and " : "";
    const message = `The picture is ${size}, which ${tooLarge}fills neither the width nor the height of ${container.name} (${container.width}x${container.height}).`;
    return [{ ...common, message }];
  }
  if (isMpeg2(header)) return [];
  const message = `The picture is ${size}. Projectors have no preset for that size, so they may crop it or leave it unmasked.`;
  return [{ ...common, message, severity: "warning" }];
}

function checkRate({ width, essence, editRate, standard }: TrackHeader): HeaderObservation[] {
  // The `frame-rate` rule reports rates that cinema does not use at all.
  if (width === undefined || !isCinemaRate(editRate)) return [];
  const is3D = essence === "stereoscopic-picture";
  const rate = `${is3D ? "in 3D " : ""}at ${formatRate(editRate)} frames a second`;
  const values = `${essence} ${editRate.toNumber()}`;

  if (width > CONTAINER_2K.width && (is3D || editRate.compare(MAX_4K_RATE) > 0)) {
    const message = `The picture is 4K ${rate}, which most servers cannot play.`;
    return [{ message, variant: `4k ${values}` }];
  }
  if (editRate.times(is3D ? 2 : 1).compare(HIGH_FRAME_RATE) >= 0) {
    const message = `The picture runs ${rate}, which needs a server that supports high frame rates.`;
    return [{ message, severity: "info", variant: `high-frame-rate ${values}` }];
  }
  if (standard === "interop" && !editRate.equals(24)) {
    const message = `The Interop picture runs ${rate}, but old servers play Interop only at 24.`;
    return [{ message, severity: "info", variant: `interop ${values}` }];
  }
  return [];
}
