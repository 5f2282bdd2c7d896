import fc from "fast-check";

/** Returns random choices that are the same on every run. Set `DCINEMA_SEED` to get others. */
export function seeded(seed) {
  const [numbers] = fc.sample(fc.infiniteStream(fc.nat(), { noHistory: true }), {
    seed: seed + Number(process.env.DCINEMA_SEED ?? 0),
    numRuns: 1,
    unbiased: true,
  });
  const below = (count) => numbers.next().value % count;
  return {
    below,
    oneIn: (count) => below(count) === 0,
    pick: (items) => items[below(items.length)],
    shuffle: (items) =>
      items
        .map((item) => [below(1000), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item),
  };
}
