export const STYLE = `
:root { color-scheme: light; }
body { margin: 0 auto; padding: 1rem 1rem 4rem; max-width: 60rem; font: 16px/1.5 system-ui, sans-serif; color: #1c2430; background: white; overflow-wrap: anywhere; }
h1 { margin-bottom: 0.2rem; }
h2 { margin-top: 2.5rem; border-bottom: 1px solid #d9dee5; }
h3 { margin: 0 0 0.4rem; }
.scroll { overflow-x: auto; }
.narrow { display: none; }
details { margin: 0.5rem 0; }
summary { cursor: pointer; }
table { border-collapse: collapse; width: 100%; font-size: 0.92rem; overflow-wrap: normal; }
th, td { padding: 0.3rem 0.7rem 0.3rem 0; text-align: left; vertical-align: top; border-bottom: 1px solid #eceff3; }
.passed, .refuted, .undecided, .name { white-space: nowrap; }
.passed { color: #1d7044; } .refuted { color: #c0392b; } .undecided { color: #8a6100; }
.statement { display: block; min-width: 18rem; }
.aside, figcaption { color: #566172; font-size: 0.9rem; }
article { margin: 1.2rem 0; padding: 1rem; border: 1px solid #d9dee5; border-left: 4px solid #c0392b; border-radius: 4px; }
figure { margin: 0.8rem 0; }
.figures { display: flex; flex-wrap: wrap; gap: 0 2rem; }
.figures figure { max-width: 420px; }
.math { font-variant-numeric: tabular-nums; }
pre { margin: 0.4rem 0 0; padding: 0.5rem; background: #f4f6f8; white-space: pre-wrap; font-size: 0.85rem; }
@media (max-width: 40rem) {
  .narrow, table, tbody, tr { display: block; }
  .wide, thead, td br, td:first-child::before { display: none; }
  table { overflow-wrap: anywhere; }
  tr { padding: 0.5rem 0; border-bottom: 1px solid #d9dee5; }
  td { display: flex; padding: 0; border: 0; }
  td::before { content: attr(data-title); flex: 0 0 7rem; color: #566172; }
  td:first-child { font-weight: bold; }
  br + .aside { margin-left: 0.5em; }
  .name { white-space: normal; }
  .statement { min-width: 0; }
}
`;
