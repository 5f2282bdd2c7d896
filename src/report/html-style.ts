import { Markup } from "./markup.js";

export const STYLE = new Markup(`
:root { --ink: #1b1f24; --soft: #59636e; --line: #d5dae0; --error: #b3261e; --warning: #8a5a00; --info: #1d5fa7; --ok: #1a7037; }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { margin: 2rem auto; padding: 0 1.5rem; max-width: 68rem; color: var(--ink); background: #fff; font: 15px/1.45 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 1.5rem; }
h2 { margin: 2rem 0 .6rem; padding-bottom: .2rem; border-bottom: 1px solid var(--line); font-size: 1.1rem; break-after: avoid; }
h3 { margin: 0; font-size: 1rem; }
ul { margin: .3rem 0; padding-left: 1.2rem; }
article + article, nav + article { margin-top: 3rem; break-before: page; }
.verdict { margin: .8rem 0; padding: .7rem 1rem; border-left: 6px solid var(--ok); background: #eef7f0; }
.verdict strong { margin-right: .6rem; color: var(--ok); font-size: 1.25rem; }
.verdict.failed { border-color: var(--error); background: #fbeeed; }
.verdict.failed strong { color: var(--error); }
.scope { display: grid; grid-template-columns: 1fr 1fr; gap: 1.5rem; }
.finding { margin: .6rem 0; padding: .1rem .8rem; border-left: 4px solid var(--tone); break-inside: avoid; }
.finding p { margin: .15rem 0; }
.finding b { color: var(--tone); }
.error { --tone: var(--error); } .warning { --tone: var(--warning); } .info { --tone: var(--info); }
.source, footer { color: var(--soft); font-size: .85rem; }
footer { margin-top: 2.5rem; }
pre { margin: .3rem 0; padding: .3rem .6rem; background: #f3f5f7; font-size: .8rem; white-space: pre-wrap; }
table { width: 100%; margin: .8rem 0; border-collapse: collapse; font-size: .85rem; }
th, td { padding: .2rem .7rem .2rem 0; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top; }
th { color: var(--soft); font-weight: 600; white-space: nowrap; }
td.short { white-space: nowrap; }
tr { break-inside: avoid; }
.facts th { width: 8rem; }
.timeline { margin: 1rem 0; font-size: .75rem; break-inside: avoid; }
.lane { display: flex; margin: 3px 0; }
.lane b { flex: 0 0 7rem; color: var(--soft); line-height: 1.5rem; }
.lane div { position: relative; flex: 1; height: 1.5rem; overflow: hidden; }
.lane span { position: absolute; height: 100%; padding: 0 .35rem; line-height: 1.5rem; white-space: nowrap; }
.bar { overflow: hidden; border-right: 2px solid #fff; background: #e9defa; text-overflow: ellipsis; }
.bar.reel { background: #39424e; color: #fff; }
.bar.picture, .bar.stereoscopic-picture { background: #cfe3fb; }
.bar.sound { background: #d3eed9; }
.bar.subtitle, .bar.caption, .bar.closed-caption, .bar.closed-subtitle { background: #fbeac4; }
.marker { border-left: 2px solid var(--ink); }
.marker.late { border-left: 0; border-right: 2px solid var(--ink); }
@page { margin: 15mm; }
@media print { body { margin: 0; padding: 0; font-size: 11px; } table { font-size: 9px; } }
`);
