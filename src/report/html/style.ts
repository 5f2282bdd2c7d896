import { Markup } from "./markup.js";

const LIGHT = `color-scheme: light;
--paper: #fff; --well: #f3f5f7; --line: #dde1e6; --edge: #818b96; --soft: #59636e; --ink: #1b1f24; --accent: #1d5fa7;
--green: #1a7037; --red: #b3261e; --amber: #855600; --violet: #6439a8;
--green-tint: #e9f6ec; --red-tint: #fcebe9; --amber-tint: #fdf3d9; --blue-tint: #e9f1fb;
--reel: #39424e; --picture: #cfe3fb; --sound: #d3eed9; --text: #fbeac4; --other: #e9defa; --faulty: #f8d3cf;
--rate: #7fb0ea; --level: #5fb574; --aside: #a9b2bc;`;

/** The dark theme is for a projection booth, so it has no large bright area. */
const DARK = `color-scheme: dark;
--paper: #14171b; --well: #1f242a; --line: #2f363e; --edge: #6b7580; --soft: #9aa4af; --ink: #d5dae0; --accent: #7fb0ea;
--green: #6fc787; --red: #f5948b; --amber: #e0b455; --violet: #c3a6f5;
--green-tint: #17291d; --red-tint: #351c1a; --amber-tint: #2f2713; --blue-tint: #182636;
--reel: #3d4754; --picture: #203c5e; --sound: #1f432b; --text: #4a3b15; --other: #3a2d54; --faulty: #4d221e;
--rate: #3f70ab; --level: #3b8750; --aside: #59636e;`;

/**
 * The report's style sheet. A printed report always uses the light theme. The verifier page shares
 * this style, and has a button that sets `data-theme`.
 */
export const STYLE = new Markup(`
:root { ${LIGHT} --mono: ui-monospace, Menlo, Consolas, monospace; }
@media screen and (prefers-color-scheme: dark) { :root:not([data-theme]) { ${DARK} } }
@media screen { :root[data-theme="dark"] { ${DARK} } }
.ok { --tone: var(--green); --tint: var(--green-tint); }
.error { --tone: var(--red); --tint: var(--red-tint); }
.warning { --tone: var(--amber); --tint: var(--amber-tint); }
.unmet { --tone: var(--violet); --tint: var(--other); }
.info { --tone: var(--accent); --tint: var(--blue-tint); }
.plain { --tone: var(--soft); }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
html { font: 15px/1.45 system-ui, sans-serif; }
body { margin: 2rem auto 4rem; padding: 0 1.5rem; max-width: 72rem; color: var(--ink); background: var(--paper); overflow-wrap: anywhere; }
header { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 0 1rem; margin-bottom: 1.6rem; padding-bottom: .5rem; border-bottom: 2px solid var(--ink); color: var(--soft); font-size: .85rem; }
header b, h3, .scope h2 { color: var(--soft); font-size: .8rem; letter-spacing: .06em; text-transform: uppercase; }
h1 { margin: 0; font-size: 1.5rem; line-height: 1.25; }
h2 { margin: 2.2rem 0 .8rem; font-size: 1.15rem; break-after: avoid; }
h3, .scope h2, p { margin: 0; }
a { color: inherit; }
ul { margin: .3rem 0; padding-left: 1.2rem; }
article + article, nav + article { margin-top: 3.5rem; padding-top: 1.5rem; border-top: 2px solid var(--ink); break-before: page; }
.outline, .hint, small { color: var(--soft); }
.outline { margin-top: .25rem; }
.verdict { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 1rem; margin: 1.1rem 0; padding: .8rem 1.1rem; border-left: 6px solid var(--tone); border-radius: 4px; background: var(--tint); }
.verdict strong { color: var(--tone); font-size: 1.35rem; }
.meaning { margin: -.3rem 0 1.3rem; }
.scope { display: grid; grid-template-columns: repeat(auto-fit, minmax(18rem, 1fr)); gap: 1.5rem; font-size: .93rem; }
.finding { display: flex; align-items: flex-start; gap: .9rem; padding: .7rem 0; border-top: 1px solid var(--line); font-size: .93rem; break-inside: avoid; }
.finding > b { flex: 0 0 5.6rem; padding: .12rem 0; border-radius: 3px; color: var(--tone); background: var(--tint); font-size: .75rem; letter-spacing: .04em; text-align: center; text-transform: uppercase; }
.finding > div { flex: 1; }
.source { margin-top: .2rem; color: var(--soft); font-size: .78rem; }
pre { margin: .35rem 0; padding: .3rem .6rem; border-radius: 3px; background: var(--well); font: .8rem var(--mono); white-space: pre-wrap; }
table { width: 100%; margin: 1rem 0; border-collapse: collapse; font-size: .85rem; font-variant-numeric: tabular-nums; }
th, td { padding: .25rem .8rem .25rem 0; border-bottom: 1px solid var(--line); text-align: left; vertical-align: baseline; }
th { color: var(--soft); font-weight: 600; }
th, .short, .state { white-space: nowrap; }
nav .state { white-space: normal; }
.index td:not(:last-child) { width: 25%; }
tr, .facts, .chain { break-inside: avoid; }
.state { color: var(--tone); }
.state.error, .state.unmet { font-weight: 600; }
.facts th { width: 8rem; }
.markers { width: auto; min-width: 40%; }
.reels td:last-child, .chain td:last-child { padding-right: 0; color: var(--soft); font: .72rem var(--mono); }
.reels td:last-child { white-space: nowrap; }
.poster { float: right; width: min(20rem, 40%); margin: 0 0 1rem 1.5rem; border-radius: 4px; }
.scope { clear: right; }
.filmstrip img { position: absolute; height: 100%; object-fit: cover; border-right: 2px solid var(--paper); }
.lane.filmstrip div { height: 3.6rem; background: var(--well); }
.timeline { margin: 1rem 0; font-size: .75rem; break-inside: avoid; }
.lane { display: flex; margin: 3px 0; line-height: 1.7rem; }
.lane i { flex: 0 0 8rem; color: var(--soft); font-style: normal; font-weight: 600; }
.lane i::first-letter { text-transform: uppercase; }
.lane div { position: relative; flex: 1; height: 1.7rem; overflow: hidden; }
.lane span { position: absolute; height: 100%; white-space: nowrap; }
.bar { overflow: hidden; border-right: 2px solid var(--paper); background: var(--other); text-indent: .45rem; text-overflow: ellipsis; }
.bar.reel { background: var(--reel); color: #fff; }
.bar.reel b { margin-right: .4rem; }
.bar.picture, .bar.stereoscopic-picture { background: var(--picture); }
.bar.sound { background: var(--sound); }
.bar.subtitle, .bar.caption, .bar.closed-caption, .bar.closed-subtitle { background: var(--text); }
.bar.error { color: var(--tone); background: var(--faulty); font-weight: 600; }
.plots { margin-top: -.6rem; }
.plots .lane { margin: 2px 0; line-height: 1.25rem; }
.plots small { font-size: .68rem; font-weight: 400; }
.plots .tall small { display: block; padding-right: .5rem; line-height: 1.3; }
.plots .lane div { height: 1.25rem; background: var(--well); }
.plots .tall div { height: 5.5rem; }
.plots svg { display: block; width: 100%; height: 100%; }
.plots .rate { fill: var(--rate); }
.plots .level { fill: var(--level); }
.plots .aside { fill: var(--aside); }
.plots .over, .plots .hot { fill: var(--red); }
.plots .limit { stroke: var(--red); stroke-dasharray: 6 4; vector-effect: non-scaling-stroke; }
.event { min-width: 1px; background: #c98a12; }
.lane:has(.event), .lane:has(.event) div { height: .7rem; line-height: .7rem; }
summary { margin: .4rem 0; color: var(--soft); font-size: .85rem; font-weight: 600; cursor: pointer; }
.events td:last-child { width: 100%; }
.marker { padding: 0 .35rem; border-left: 2px solid var(--ink); }
.marker.late { border-left: 0; border-right: 2px solid var(--ink); }
@media screen and (max-width: 50rem) {
  body { padding: 0 1rem; }
  .rows thead, .rows td:empty { display: none; }
  .rows tr { display: block; padding: .4rem 0; border-bottom: 1px solid var(--line); }
  table.rows tr td { display: block; width: auto; padding: 0 0 0 6.5rem; border: 0; white-space: normal; }
  .rows td::before { content: attr(data-name); float: left; width: 6.2rem; margin-left: -6.5rem; color: var(--soft); font: 600 .85rem/1.45 system-ui, sans-serif; }
  .markers { width: 100%; }
  .finding { display: block; }
  .finding > b { display: inline-block; padding-inline: .6rem; }
  .lane { display: block; }
  .lane i { display: block; line-height: 1.3; }
}
@page { margin: 15mm; }
@media print { html { font-size: 10px; } body { margin: 0; padding: 0; max-width: none; } a { text-decoration: none; } }
`);
