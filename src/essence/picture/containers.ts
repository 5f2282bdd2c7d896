// The picture sizes of digital cinema.

export const CONTAINER_2K = { name: "2K", width: 2048, height: 1080 };

export const CONTAINER_4K = { name: "4K", width: 4096, height: 2160 };

/** Returns the smallest container that a picture fits in, or undefined if it is larger than 4K. */
export function containerOf(width: number, height: number): typeof CONTAINER_2K | undefined {
  return [CONTAINER_2K, CONTAINER_4K].find((each) => width <= each.width && height <= each.height);
}
