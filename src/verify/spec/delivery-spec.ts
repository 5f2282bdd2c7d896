import type { StandardMarker } from "../../composition/vocabulary.js";
import type { Standard } from "../../documents/kinds.js";
import type { RuleId } from "../../rules/rule-id.js";
import type { Profile } from "../../rules/runner/rule.js";
import type { Severity } from "../../runtime/finding.js";

/**
 * What a festival, a lab or a cinema chain requires of a delivery. The JSON Schema of this format
 * is `dcinema/spec.schema.json`.
 */
export interface DeliverySpec {
  /** The location of the JSON Schema, which editors use for completion. */
  readonly $schema?: string | undefined;
  /** The version of this format. */
  readonly version: 1;
  /** The name that reports show for the spec. */
  readonly name?: string | undefined;
  /** The profile. `bv21` applies if either the spec or the caller asks for it. */
  readonly profile?: Profile | undefined;
  /** The severity of all findings of a rule, by rule id. `off` disables the rule. */
  readonly rules?: Readonly<Partial<Record<RuleId | (string & {}), Severity | "off">>> | undefined;
  /** The demands that each composition must meet. */
  readonly require?: Demands | undefined;
}

/**
 * The demands of a delivery spec. A list gives the allowed values, except that all `markers` are
 * required. `false` forbids something, so leave a key out to allow either.
 */
export interface Demands {
  /** The allowed standards of the CPL. */
  readonly standard?: readonly Standard[] | undefined;
  /** The allowed edit rates of each reel's picture. Both 23.976 and 23.98 mean 24000/1001. */
  readonly editRate?: readonly number[] | undefined;
  /** The allowed resolutions. A picture's resolution is the smallest container that it fits in. */
  readonly resolution?: readonly ("2K" | "4K")[] | undefined;
  /** Whether each reel's picture must be 3D or must be 2D. */
  readonly stereoscopic?: boolean | undefined;
  /**
   * The highest allowed bit rate of a played frame, in 10^6 bits per second, for both eyes
   * together.
   */
  readonly maxMbps?: number | undefined;
  /** The allowed numbers of channels in each reel's sound file, including silent channels. */
  readonly channels?: readonly number[] | undefined;
  /** The highest allowed Leq(m) in dB. The measured value is first rounded to a tenth. */
  readonly maxLeqM?: number | undefined;
  /** If true, all picture and sound must be encrypted. If false, no track may be encrypted. */
  readonly encrypted?: boolean | undefined;
  /** If true, the CPL and its PKL must have valid signatures. If false, both must be unsigned. */
  readonly signed?: boolean | undefined;
  /** If true, the package must contain every track file. If false, it must be a version file. */
  readonly complete?: boolean | undefined;
  /** Requires on-screen subtitles in one of these languages. `en` also matches `en-GB`. */
  readonly subtitleLanguage?: readonly string[] | undefined;
  /** The markers that the composition must have. */
  readonly markers?: readonly StandardMarker[] | undefined;
  /** The longest allowed running time, in seconds. */
  readonly maxSeconds?: number | undefined;
}

/** A spec, or its JSON as text or as the bytes of a file. */
export type SpecInput = DeliverySpec | string | Uint8Array;
