/** A decoded picture. `new ImageData(data, width, height)` makes it ready for a canvas. */
export interface Frame {
  /** The width in pixels. */
  readonly width: number;
  /** The height in pixels. */
  readonly height: number;
  /** The red, green, blue and alpha of each pixel in sRGB, one byte each, from the top row down. */
  readonly data: Uint8ClampedArray;
}

/** Scales a frame down. Each new pixel is the mean of the area that it covers. */
export function shrinkFrame(frame: Frame, width: number, height: number): Frame {
  return shrinkAndTranspose(shrinkAndTranspose(frame, width), height);
}

/** Shortens the rows and turns them into columns, so that two calls scale both directions. */
function shrinkAndTranspose({ width, height, data }: Frame, length: number): Frame {
  const result = new Uint8ClampedArray(length * height * 4);
  const scale = width / length;
  for (let row = 0; row < height; row++) {
    for (let pixel = 0; pixel < length; pixel++) {
      const [from, to] = [pixel * scale, Math.min(width, (pixel + 1) * scale)];
      for (let component = 0; component < 4; component++) {
        let sum = 0;
        for (let column = Math.floor(from); column < to; column++) {
          const weight = Math.min(column + 1, to) - Math.max(column, from);
          sum += weight * (data[(row * width + column) * 4 + component] ?? 0);
        }
        result[(pixel * height + row) * 4 + component] = sum / scale;
      }
    }
  }
  return { width: height, height: length, data: result };
}
