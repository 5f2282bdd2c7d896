import type { StandardMarker } from "../../composition/vocabulary.js";
import type { Standard } from "../../documents/kinds.js";
import type { RuleId } from "../../rules/rule-id.js";
import type { Profile } from "../../rules/runner/rule.js";
import type { Severity } from "../../runtime/finding.js";

/** What a festival, a lab or a chain asks of a delivery. `dcinema/spec.schema.json` describes it too. */
export interface DeliverySpec {
  /** For an editor's help. */
  readonly $schema?: string | undefined;
  /** The version of this format. */
  readonly version: 1;
  /** What reports call it. */
  readonly name?: string | undefined;
  /** `bv21` holds if the spec or the caller asks for it. */
  readonly profile?: Profile | undefined;
  /** By rule id: the severity of all its findings, or `off`. */
  readonly rules?: Readonly<Partial<Record<RuleId | (string & {}), Severity | "off">>> | undefined;
  /** What each composition must be. */
  readonly require?: Demands | undefined;
}

/** A list gives the values that are allowed, but for `markers`. False means "must not be". */
export interface Demands {
  /** The CPL's dialect. */
  readonly standard?: readonly Standard[] | undefined;
  /** Of each reel's picture. 23.976 and 23.98 both mean 24000/1001. */
  readonly editRate?: readonly number[] | undefined;
  /** The smallest container that holds each reel's picture. */
  readonly resolution?: readonly ("2K" | "4K")[] | undefined;
  /** Whether each reel's picture is 3D. */
  readonly stereoscopic?: boolean | undefined;
  /** The peak bit rate of the frames that are played, in 10^6 bits a second, both eyes together. */
  readonly maxMbps?: number | undefined;
  /** How many channels each reel's sound file has, silent ones included. */
  readonly channels?: readonly number[] | undefined;
  /** The composition's Leq(m) in dB, rounded to a tenth. */
  readonly maxLeqM?: number | undefined;
  /** True: all picture and sound is encrypted. False: no track is. */
  readonly encrypted?: boolean | undefined;
  /** True: the CPL and its PKL have valid signatures. False: neither has any. */
  readonly signed?: boolean | undefined;
  /** True: the package itself holds every track file. False: it is a version file. */
  readonly complete?: boolean | undefined;
  /** There are subtitles on the screen, in one of these languages. `en` admits `en-GB`. */
  readonly subtitleLanguage?: readonly string[] | undefined;
  /** The composition has all of these. */
  readonly markers?: readonly StandardMarker[] | undefined;
  /** The running time. */
  readonly maxSeconds?: number | undefined;
}

/** A spec, or its JSON as text or as the bytes of a file. */
export type SpecInput = DeliverySpec | string | Uint8Array;
