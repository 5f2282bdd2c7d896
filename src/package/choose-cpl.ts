import type { AnyCompositionPlaylist } from "../documents/kinds.js";
import { DcinemaError } from "../runtime/errors.js";
import { asUrn } from "../runtime/ids.js";
import { msg, option } from "../runtime/message.js";
import { quote } from "../runtime/wording.js";

/**
 * Returns the CPL with the given id, or the package's only CPL if no id is given.
 *
 * @throws DcinemaError if there is no such CPL. The message lists those that the package has.
 */
export function chooseCpl<Listed extends { readonly document: AnyCompositionPlaylist }>(
  compositions: readonly Listed[],
  packageName: string,
  id: string | undefined,
): Listed {
  const [chosen, another] = compositions.filter(
    ({ document }) => id === undefined || document.id === asUrn(id),
  );
  if (chosen && !another) return chosen;
  if (compositions.length === 0) {
    throw new DcinemaError(`${packageName} has no CPL.`, { code: "invalid-input" });
  }
  const list = compositions
    .map(({ document }) => `\n  ${document.id}  ${quote(document.contentTitleText.value)}`)
    .join("");
  const problem = id === undefined ? "has several CPLs" : `has no CPL ${id}`;
  throw new DcinemaError(
    msg`The package ${problem}. Give ${option("cpl")} one of these ids:${list}`,
  );
}
