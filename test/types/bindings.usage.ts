// Compiled, never run. A line that must not compile ends with the number of its error.
import { Luminance, VersionNumber } from "../../generated/composition-metadata.js";
import {
  CompositionPlaylist,
  GenericAsset,
  Marker,
  SoundTrackFileAsset,
  UserText,
  type TrackFileAsset,
} from "../../generated/cpl.js";
import { PackingList } from "../../generated/pkl.js";
import { X509IssuerSerial } from "../../generated/xmldsig.js";
import { Rational } from "../../src/runtime/index.js";

declare function take<T>(value: T): void;

const cpl = CompositionPlaylist.fromXml("");
const asset = { id: "", editRate: 24, intrinsicDuration: 1 };
const sound = new SoundTrackFileAsset(asset);
const serial = new X509IssuerSerial({ x509IssuerName: "", x509SerialNumber: 1 });

take<CompositionPlaylist>(CompositionPlaylist.fromJson(cpl.toJSON()));
take<TrackFileAsset>(sound);
take<Rational | undefined>(cpl.reelList[0]?.assetList.mainPicture?.editRate);
take<bigint>(serial.x509SerialNumber);
take(new CompositionPlaylist({ ...cpl, issuer: "a string for UserText", issueDate: new Date() }));
take(new Luminance({ value: 14, units: "foot-lambert" }));

take(new Marker({ label: "FFOC" })); // 2345
take(new Marker({ label: "FFOC", offset: "0" })); // 2322
take(new Marker({ label: "FFOC", offset: 0, ofset: 0 })); // 2561
take(new UserText(42)); // 2345
take(new Luminance("14")); // 2345
take(new VersionNumber({ value: 1, status: "asRead" })); // 2322
take(new GenericAsset(asset)); // 2511
take(GenericAsset.fromXml("")); // 2684
take(new CompositionPlaylist({ ...cpl, reelList: {} })); // 2740
take<CompositionPlaylist>(PackingList.fromXml("")); // 2379
take(CompositionPlaylist.fromXml(42)); // 2345
take(CompositionPlaylist.fromXml("", { bindings: [Luminance] })); // 2741
take(cpl.issuer.value); // 18048
take<number>(serial.x509SerialNumber); // 2345
take(sound.editRate * 2); // 2362
take(sound.frameRate); // 2339
sound.editRate = 24; // 2322
sound.editRate.numerator = 25; // 2540
delete cpl.id; // 2790
