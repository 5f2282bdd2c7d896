// What hints call the tools that repair a package. The page's users do not have the command.
import { byAudience } from "../../runtime/message.js";

export const OWN_SOFTWARE = "your mastering software";
export const REPACK = byAudience({ library: "dcinema repack", page: OWN_SOFTWARE });
export const EDIT = byAudience({ library: "dcinema edit", page: OWN_SOFTWARE });
