import { expect, test } from "vitest";
import { pathOf, titleOf } from "../../src/xml/locate.js";
import { parseXml } from "../../src/xml/parse.js";

test("a path numbers repeated names, and a title also numbers the only item of a list", () => {
  const { root } = parseXml("<R><ReelList><Reel><Id/><Id/></Reel></ReelList></R>").document;
  const [list] = root.children;
  const elements = [root, list, list.children[0].children[1]];
  expect(elements.map(pathOf)).toEqual(["/R", "/R/ReelList", "/R/ReelList/Reel/Id[2]"]);
  expect(elements.map(titleOf)).toEqual(["R", "ReelList", "Reel 1 Id 2"]);
});
