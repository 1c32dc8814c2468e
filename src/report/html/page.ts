import { basename, dirname } from 'node:path';
import { definitionOf, shortfallIn } from '../../checks/registry.js';
import type { Verdict } from '../../checks/verdict.js';
import { groupBy } from '../../core/math/arrays.js';
import { decimal, numberIn } from '../../core/notation/digits.js';
import { HTML } from '../../core/notation/html.js';
import { asSentence } from '../../core/notation/notation.js';
import { PLAIN } from '../../core/notation/plain.js';
import type { Ceiling } from '../../evidence/ceilings.js';
import { type Counterexample, headlineOf, sentenceOf } from '../../evidence/counterexample.js';
import { safeName } from '../../evidence/files.js';
import { theoremOf } from '../../evidence/verifier/theorem.js';
import type { Verification } from '../../evidence/verifier/verify.js';
import { verifyDocument } from '../../evidence/verify-file.js';
import type { AuditResult } from '../../run/commands/audit.js';
import type { PropertyResult } from '../../run/commands/result.js';
import type { Found } from '../../run/engine/state.js';
import { PROPERTIES } from '../../schemes/plugin/scheme.js';
import { verdictWords } from '../audit-text.js';
import { bySchemeOf, coverageShares } from '../check-text.js';
import {
  type ClosestCallExhibit,
  ceilingExhibit,
  closestCallsOf,
  counterexampleExhibit,
  type Exhibit,
  findingsOf,
  focusOf,
} from '../exhibits.js';
import { intervalText, replayCommand } from '../finding-text.js';
import { instanceText } from '../instance-text.js';
import { limitText, lowestValueText, trendText, withError } from '../lowest-text.js';
import { modelInWords } from '../model-text.js';
import { draw } from '../picture/draw.js';
import { pictureSvg } from '../picture/svg.js';
import { boundCoversRecorded } from '../recorded-model.js';
import type { ReportContent } from '../saved-results.js';
import { rowsBySetting, settingText } from '../settings.js';
import { strategySteps } from '../strategy-text.js';
import { counted, grouped, MARKS, shellWord } from '../terminal.js';
import { type BalanceRow, balanceChart, ceilingChart, coverageChart, trendChart } from './charts.js';
import { html, Markup, tableOf } from './markup.js';
import { STYLE } from './style.js';
import { figureOfF, figureOfG, figureOfRisingPart } from './thesis-figures.js';

const badge = (verdict: Verdict, words: string = verdict): Markup =>
  html`<span class="${verdict}">${MARKS[verdict]} ${words}</span>`;
const named = (name: string): Markup => html`<span class="name">${name}</span>`;
const figure = (drawing: Markup | string, caption?: string): Markup =>
  html`<figure>${typeof drawing === 'string' ? new Markup(drawing) : drawing}${caption && html`<figcaption>${caption}</figcaption>`}</figure>`;

/** A chart drawn twice, since scaling one down to a phone would make its labels unreadable. */
const atBothWidths = (chart: (width: number) => string): Markup =>
  html`<div class="wide">${new Markup(chart(880))}</div><div class="narrow">${new Markup(chart(370))}</div>`;

/** A scheme's lowest value. A result that has none may have a counterexample. */
function balanceRow(result: PropertyResult): BalanceRow[] {
  const { weakest, counterexample } = result;
  const label = settingText(result, PLAIN);
  const shortfall = counterexample && counterexample.property !== 'claim' && shortfallIn(counterexample);
  if (weakest)
    return [{ label, lower: weakest.lower, upper: weakest.upper, claim: weakest.claim, isRefuted: Boolean(shortfall) }];
  return shortfall ? [{ label, ...shortfall, claim: numberIn(shortfall.claim), isRefuted: true }] : [];
}

function schemeSections(settings: readonly PropertyResult[][]): Markup {
  const cell = (result: PropertyResult | undefined): Markup =>
    result
      ? html`${badge(result.verdict)}<br><span class="aside">${counted(result.instances - (result.vacuous ?? 0), 'instance')}${result.undecided > 0 && `, ${result.undecided} undecided`}${result.reason && `; ${result.reason}`}${result.suspicion && `; warning: its ${result.suspicion === 'limit' ? 'limit' : 'lowest value'} lies below the claim, but no violation was confirmed`}</span>`
      : html`<span class="aside">not checked</span>`;
  const checked = PROPERTIES.filter((property) => settings.flat().some((result) => result.property === property));
  const rows = settings.map((own) => {
    const [worst] = own.flatMap(balanceRow);
    const weakest = own.find((result) => result.weakest)?.weakest;
    const limit = weakest && limitText(weakest);
    return [
      html`${named(own[0].scheme)}${Object.entries(own[0].parameters ?? {}).map(([name, value]) => html`<br><span class="aside">${name} = ${value}</span>`)}`,
      ...checked.map((property) => cell(own.findLast((result) => result.property === property))),
      worst &&
        html`${named(weakest ? lowestValueText(weakest) : intervalText(worst))}${limit && html`<br><span class="aside">${limit}</span>`}`,
      worst && decimal(worst.claim),
    ];
  });
  const balances = settings
    .flat()
    .flatMap(balanceRow)
    .filter(({ claim }) => claim > 0);
  return html`<h2>Schemes</h2>
${tableOf(['scheme', ...checked, 'lowest', 'claim there'], rows)}
${
  balances.length > 0 &&
  html`<h2>Claimed against measured</h2>${figure(
    atBothWidths((width) => balanceChart(balances, width)),
    "The black line is each scheme's claim. The dot is the lowest value that was found, which need not be the scheme's worst case. It is red if the claim is refuted. A band is a sampled value's interval. The scale is logarithmic beyond 0.001%.",
  )}`
}`;
}

function tuningSection({ tunings = [] }: ReportContent): Markup | false {
  const rows = tunings.map(({ scheme, constant, parameters }) => [
    named(scheme),
    parameters ? `${constant} = ${parameters[constant]}` : badge('undecided'),
    Object.entries(parameters ?? {})
      .flatMap((entry) => (entry[0] === constant ? [] : entry.join(' = ')))
      .join(', '),
  ]);
  return rows.length > 0 && html`<h2>The best constant</h2>${tableOf(['scheme', 'passed at', 'with'], rows)}`;
}

function thresholdSection({ thresholds = [] }: ReportContent): Markup | false {
  const rows = thresholds.flatMap(({ scheme, parameter, passedAt, refutedAt }) =>
    (
      [
        ['passed', passedAt],
        ['refuted', refutedAt],
      ] as const
    ).flatMap(([verdict, value]) =>
      value === null ? [] : [[named(scheme), PLAIN.setting(parameter, value), badge(verdict)]],
    ),
  );
  return rows.length > 0 && html`<h2>Where a parameter fails</h2>${tableOf(['scheme', 'with', 'verdict'], rows)}`;
}

function trendSection({ checks, searches = [], tunings = [] }: ReportContent): Markup | false {
  const figures = [
    ...checks.flatMap(({ results }) => results),
    ...tunings.map(({ scheme, trend }) => ({ scheme: `${scheme}, at a higher constant that was given up`, trend })),
    ...searches.map(({ campaign, trend }) => ({ scheme: campaign.subject, trend })),
  ].flatMap(({ scheme, trend }) =>
    trend
      ? [
          figure(
            atBothWidths((width) => trendChart(trend, width)),
            `${scheme}: ${trendText(trend)}. The limit is an extrapolation, and refutes nothing.`,
          ),
        ]
      : [],
  );
  return figures.length > 0 && html`<h2>As a part is repeated</h2>${figures}`;
}

const instanceFigure = (exhibit: Exhibit): Markup | null =>
  exhibit.instance &&
  html`${figure(pictureSvg(draw(exhibit.instance, focusOf(exhibit))))}<pre>${instanceText(exhibit.instance, '  ')}</pre>`;

/** Folded where there are many. */
const MOST_OPEN = 3;

function closestCallSection(calls: readonly ClosestCallExhibit[]): Markup | false {
  const cards = calls.map(
    (call) =>
      html`<details${calls.length <= MOST_OPEN && ' open'}><summary>${settingText(call, PLAIN)}: ${definitionOf(call.property).scoreInWords(call.item)} ${withError(call)}, against ${decimal(call.claim)}</summary>${call.pattern && html`<p>Its pattern: ${[call.pattern.text, limitText(call)].filter(Boolean).join('; ')}.</p>`}${instanceFigure(call)}</details>`,
  );
  return cards.length > 0 && html`<h2>Lowest values</h2>${cards}`;
}

/** A certificate that came alone is about the scheme in whose folder it was saved. */
function withSchemes(ceiling: Ceiling, results: readonly PropertyResult[]): Ceiling[] {
  if (ceiling.scheme !== undefined) return [ceiling];
  const folder = basename(dirname(ceiling.file ?? ''));
  const bounded = results.flatMap(({ scheme, model, property, weakest }) =>
    weakest && safeName(scheme) === folder && boundCoversRecorded(ceiling.certificate, { scheme, model, property })
      ? [{ ...ceiling, scheme, claim: weakest.claim }]
      : [],
  );
  return bounded.length > 0 ? bounded : [ceiling];
}

function ceilingSection(ceilings: readonly Ceiling[]): Markup | false {
  const rows = groupBy(ceilings, ({ scheme, claim }) => `${scheme}: ${claim}`).flatMap((own) => {
    const [{ scheme, claim }] = own;
    const upper = Math.min(...own.map(({ certificate }) => Number(certificate.upper)));
    return scheme === undefined || claim === undefined ? [] : [{ label: scheme, claim, upper }];
  });
  const cards = groupBy(ceilings, ({ certificate }) => JSON.stringify(certificate)).map(
    ([{ certificate, file }], _, all) =>
      html`<details${all.length <= MOST_OPEN && ' open'}><summary>${new Markup(asSentence(theoremOf(certificate.model, certificate.upper, HTML)))}</summary>${instanceFigure(ceilingExhibit(certificate))}${file && html`<pre><code>crs-check verify ${shellWord(file)}</code></pre>`}</details>`,
  );
  const caption =
    'The dot is the constant that the scheme claims. The black tick is a proved ceiling: no scheme of its model does better.';
  return (
    cards.length > 0 &&
    html`<h2>What no scheme can beat</h2>${
      rows.length > 0 &&
      figure(
        atBothWidths((width) => ceilingChart(rows, width)),
        caption,
      )
    }${cards}`
  );
}

function coverageSection(results: readonly PropertyResult[]): Markup | false {
  const shares = coverageShares(results);
  return (
    shares.length > 0 &&
    html`<h2>What the generators covered</h2>${figure(atBothWidths((width) => coverageChart(shares, width)))}`
  );
}

const certificateWords = ({ valid, reason, established, notEstablished }: Verification): Markup =>
  valid
    ? html`<p class="aside">From its certificate the verifier establishes: ${established.join('; ')}. ${notEstablished.map((fact) => `It does not establish ${fact}. `)}</p>`
    : html`<p class="undecided">The verifier does not accept its certificate: ${reason}.</p>`;

/** What it shows, under which model, and against which adversary. */
function findingWords(counterexample: Counterexample): Markup {
  if (counterexample.property === 'claim') return html`<p>${asSentence(counterexample.sentence)}</p>`;
  const { model } = counterexample;
  const steps = strategySteps(counterexample, HTML);
  const clauses = [
    sentenceOf(counterexample, HTML),
    model && `it is ${modelInWords(model, HTML)}`,
    steps.length > 0 && `the adversary deals as follows: ${steps.join('; ')}`,
  ];
  return html`${clauses.map((clause) => clause && html`<p>${new Markup(asSentence(clause))}</p>`)}`;
}

function findingCard({ counterexample, file }: Found): Markup {
  const verification = verifyDocument(counterexample);
  // A file that is not valid states nothing.
  const finding =
    verification.valid || verification.pastReach
      ? html`<h3>${counterexample.subject} ${headlineOf(counterexample)}</h3>
${findingWords(counterexample)}
${instanceFigure(counterexampleExhibit(counterexample))}`
      : html`<h3>A file about ${counterexample.subject} that is not valid</h3>`;
  return html`<article>${finding}
${certificateWords(verification)}
${file && html`<pre><code>${replayCommand(file)}</code></pre>`}</article>`;
}

function auditSections(audits: readonly AuditResult[]): Markup {
  const rows = audits
    .flatMap(({ results }) => results)
    .map((result) => [
      named(result.id),
      html`${badge(result.verdict, verdictWords(result))}${result.verdict !== result.expected && html`<br><strong>expected ${result.expected}</strong>`}`,
      grouped(result.cases),
      html`<span class="statement">${result.statement}</span>`,
    ]);
  return html`<h2>The audit of the thesis</h2>
<p>Ivan Sergeev, <cite>On contention resolution for the hypergraph matching, knapsack, and k-column sparse packing problems</cite> (ETH Zurich, 2020).</p>
${tableOf(['claim', 'verdict', 'cases', 'statement'], rows)}
<h2>Its figures, recomputed</h2>
<div class="figures">
${figure(figureOfG(), 'Figure 1(a). G falls with n toward F, and falls with λ: inequalities (3) and (4) of Conjecture 4.1.')}
${figure(figureOfF(), 'Figure 1(b). F(k, k + 1) rises from (1 − e⁻²)/2: inequalities (5) and (6).')}
${figure(figureOfRisingPart(), 'Figure 2. If this function rises, (5) and (6) follow.')}
</div>`;
}

/** One page with no script and nothing to fetch. */
export function reportPage(content: ReportContent): string {
  const { checks, audits, ceilings = [] } = content;
  const results = checks.flatMap((result) => result.results);
  const distinct = findingsOf(content);
  const settings = checks.map(
    ({ seed, falseAlarm, margin }) => `Seed ${seed}, false-alarm budget ${falseAlarm}, sampling margin ${margin}. `,
  );
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>crs-check report</title><style>${new Markup(STYLE)}</style></head><body><main>
<h1>crs-check report</h1>
<p>${counted(bySchemeOf(results).length, 'scheme')}, ${counted(distinct.length, 'counterexample')}. “Passed” means that nothing failed in what was tried; it is not a proof.</p>
<p class="aside">${[...new Set(settings)]}</p>
${distinct.length > 0 && html`<h2>Counterexamples</h2>${distinct.map(findingCard)}`}
${results.length > 0 && schemeSections(rowsBySetting(checks))}
${tuningSection(content)}
${thresholdSection(content)}
${trendSection(content)}
${ceilingSection(ceilings.flatMap((ceiling) => withSchemes(ceiling, results)))}
${closestCallSection(closestCallsOf(content))}
${coverageSection(results)}
${audits.length > 0 && auditSections(audits)}
</main></body></html>
`.text;
}
