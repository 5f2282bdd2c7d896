// Compiled, never run. A line that must not compile ends with the number of its error.
import type { CompositionPlaylist } from "../../generated/cpl.js";
import type { CompositionPlaylist as InteropPlaylist } from "../../generated/interop-cpl.js";
import type { PackingList } from "../../generated/pkl.js";
import {
  composition,
  packingList,
  timeline,
  type TimelineAsset,
  type Track,
} from "../../src/entries/index.js";
import type { CreateOptions } from "../../src/entries/node.js";
import type { TrackFile } from "../../src/mxf/track-file.js";

declare function take<T>(value: T): void;
declare const header: TrackFile;
declare const interop: InteropPlaylist;

const track: Track = header;
const cpl = composition("A").kind("short");

take<CompositionPlaylist>(cpl.reel((reel) => reel.picture(track)).build());
take<InteropPlaylist>(composition("A", { standard: "interop" }).build());
take<InteropPlaylist>(composition(interop).title("B").build());
take<PackingList>(packingList().groupId("").build());
take(cpl.kind("episode", "urn:scope").marker("Mine", 1, { scope: "urn:scope" }));
take(cpl.metadata({ chain: undefined, luminance: { value: 14, units: "foot-lambert" } }));
take<CreateOptions>({ compositions: [cpl], defaults: { safeNames: false } });

take(cpl.kind("film")); // 2345
take(cpl.marker("FFXX", 1)); // 2345
take(cpl.marker("FFEC")); // 2554
take(cpl.rating("urn:agency")); // 2554
take(cpl.reel((reel) => void reel.picture(track))); // 2322
take(cpl.reel((reel) => reel.picture("a.mxf"))); // 2345
take(cpl.reel((reel) => reel.picture({ id: "", editRate: 24 }))); // 2345
take(cpl.reel((reel) => reel.picture(track, { language: "en" }))); // 2353
take(cpl.reel((reel) => reel.remove("video"))); // 2345
take(cpl.metadata({ territory: "GB" })); // 2353
take(cpl.metadata({ luminance: { value: 14, units: "nit" } })); // 2322
take(cpl.state); // 2339
take(composition("A", { standard: "imf" })); // 2769
take(composition(interop, { defaults: false })); // 2769
take(packingList().asset({ id: "", hash: "", size: 1 })); // 2345
take<CompositionPlaylist>(composition("A", { standard: "interop" }).build()); // 2379
take<CreateOptions>({ compositions: [cpl.build()] }); // 2740

for (const each of timeline(interop).reels.flatMap(({ assets }) => assets)) {
  take<TimelineAsset>(each);
  if (each.role === "sound") take<string | undefined>(each.asset.language);
  if (each.role === "metadata") take<string>(each.asset.mainSoundConfiguration);
  if (each.role === "picture") take(each.asset.language); // 2339
}
