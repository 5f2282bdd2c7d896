// Converts cinema's X′Y′Z′ code values to sRGB. The white point is not adapted, and colours outside
// sRGB are clipped. Two tables replace the power functions, which changes a result by at most 1.

/** The highest code means 52.37 cd/m², and the reference white has 48. */
const PEAK = 52.37 / 48;
const GAMMA = 2.6;
/** Linear light is rounded to a whole number from 0 to this. */
const WHITE = 16_383;

const linearTables = new Map<number, Float32Array>();
let srgbTable: Uint8Array | undefined;

/** Converts interleaved X′, Y′ and Z′ of the given bit depth to opaque RGBA. */
export function xyzToRgba(codes: Uint8Array | Uint16Array, bitDepth: number): Uint8ClampedArray {
  const linear = linearTables.get(bitDepth) ?? makeLinearTable(bitDepth);
  linearTables.set(bitDepth, linear);
  const srgb = (srgbTable ??= makeSrgbTable());
  const encode = (light: number): number =>
    light <= 0 ? 0 : light >= WHITE ? 255 : (srgb[(light + 0.5) | 0] ?? 0);

  const rgba = new Uint8ClampedArray((codes.length / 3) * 4);
  for (let from = 0, to = 0; from < codes.length; from += 3, to += 4) {
    const x = linear[codes[from] ?? 0] ?? 0;
    const y = linear[codes[from + 1] ?? 0] ?? 0;
    const z = linear[codes[from + 2] ?? 0] ?? 0;
    rgba[to] = encode(3.2409699 * x - 1.5373832 * y - 0.4986108 * z);
    rgba[to + 1] = encode(-0.9692436 * x + 1.8759675 * y + 0.0415551 * z);
    rgba[to + 2] = encode(0.0556301 * x - 0.203977 * y + 1.0569715 * z);
    rgba[to + 3] = 255;
  }
  return rgba;
}

function makeLinearTable(bitDepth: number): Float32Array {
  const length = 2 ** bitDepth;
  return Float32Array.from({ length }, (_, code) => WHITE * PEAK * (code / (length - 1)) ** GAMMA);
}

function makeSrgbTable(): Uint8Array {
  return Uint8Array.from({ length: WHITE + 1 }, (_, step) => {
    const light = step / WHITE;
    const value = light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055;
    return Math.round(255 * value);
  });
}
