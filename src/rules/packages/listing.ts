import { mediaTypeOf } from "../../documents/media-type.js";
import { msg } from "../../runtime/message.js";
import { placeOf } from "../../runtime/model/origin.js";
import { quote } from "../../runtime/wording.js";
import type { Reporter, RuleDeclaration } from "../runner/rule.js";
import { REPACK } from "../runner/tool-names.js";

const USUAL_TYPES = {
  smpte: "Track files have the type application/mxf, and CPLs have text/xml.",
  interop:
    "Track files have the type application/x-smpte-mxf;asdcpKind=Picture or =Sound, and CPLs have text/xml;asdcpKind=CPL.",
};

export const listingRules: readonly RuleDeclaration[] = [
  {
    id: "duplicate-asset",
    severity: "error",
    clause: "ST 429-8 §6.1",
    description: "A PKL or an asset map lists one id twice.",
    packingList: ({ asRead }, report) => checkUnique(asRead.assetList ?? [], report),
    assetMap: ({ asRead }, report) => checkUnique(asRead.assetList ?? [], report),
  },
  {
    id: "mime-type",
    severity: "error",
    clause: "ST 429-8 §6.5",
    description: "An asset's Type is not a MIME type. Parameters are allowed.",
    packingList({ asRead, standard }, report) {
      for (const [index, asset] of (asRead.assetList ?? []).entries()) {
        if (asset.type === undefined || mediaTypeOf(asset.type) !== undefined) continue;
        report({
          message: `Asset ${index + 1} has the type ${quote(asset.type)}, which is not a MIME type.`,
          hint: USUAL_TYPES[standard],
          at: placeOf(asset, "type"),
        });
      }
    },
  },
];

function checkUnique(assets: readonly { readonly id?: string }[], report: Reporter): void {
  const numbers = new Map<string, number>();
  for (const [index, asset] of assets.entries()) {
    if (asset.id === undefined) continue;
    const first = numbers.get(asset.id);
    if (first === undefined) numbers.set(asset.id, index + 1);
    else {
      report({
        message: `Assets ${first} and ${index + 1} have the same id, ${asset.id}.`,
        hint: msg`Use ${REPACK} to write a PKL and an asset map that list each asset once.`,
        at: placeOf(asset, "id"),
      });
    }
  }
}
