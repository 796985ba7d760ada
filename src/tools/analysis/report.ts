/** The report: one HTML page that needs no script and no other file. */
import { checkEngine, checkObject } from '../../core/checks.js';
import type { Engine } from '../../core/engine.js';
import { MCG33 } from '../../engines/congruential.js';
import { type Analysis, formatPValue, spectrumOf, summarise } from './analyze.js';
import { meaningOf } from './meanings.js';
import { flatSpotPlots, lowBitsPlot, pairsPlot, relationPlots, spectralPlot, triplesPlot } from './plots.js';
import { escapeText } from './svg.js';

const STYLE = `
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2330; background: #fff; max-width: 1180px; margin: 24px auto; padding: 0 16px }
h1 { margin: 0 0 12px; overflow-wrap: anywhere } h2 { margin: 28px 0 8px } h3 { margin: 0 0 4px; font-size: 16px }
.summary { font-size: 18px; padding: 10px 14px; border-radius: 6px }
.pass { background: #dcf3e1; color: #14532d } .suspect { background: #fdf0c8; color: #713f12 } .fail { background: #fcdcdc; color: #8c1414 }
.grid { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 330px), 1fr)); gap: 20px 28px; align-items: start }
table { border-collapse: collapse; width: 100% } th, td { padding: 3px 8px; text-align: left; border-bottom: 1px solid #e2e5ea }
.number { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap } td[class=fail] { font-weight: 700 }
.tables { grid-template-columns: repeat(auto-fill, minmax(min(100%, 460px), 1fr)) }
figure { margin: 0 } figcaption, .note { color: #4b5563; font-size: 14px } svg { width: 100%; font-size: 13px; fill: #1c2330 }
.axis { fill: none; stroke: #6b7280 } .dots { stroke: #1d4f91; stroke-width: 2.4; stroke-linecap: round } .boxes { fill: #1d4f91 }`;

function table(tests: Analysis['tests']): string {
  const rows = tests.map(
    ({ name, family, pValue, verdict }) =>
      `<tr><td>${escapeText(name)}<td>${escapeText(family)}<td class="number">${escapeText(formatPValue(pValue))}<td class="${escapeText(verdict)}">${escapeText(verdict)}`,
  );
  return `<table><tr><th>test<th>family<th class="number">p-value<th>verdict${rows.join('')}</table>`;
}

function failures(tests: Analysis['tests']): string {
  const items = tests
    .filter(({ verdict }) => verdict === 'fail')
    .map(({ name }) => `<li><b>${escapeText(name)}.</b> ${escapeText(meaningOf(name) ?? '')}`);
  return items.length === 0 ? '' : `<h2>What that means for a simulation</h2>\n<ul>${items.join('')}</ul>\n`;
}

function spectralFigure({ spectral }: Analysis): string {
  const shown =
    spectral ??
    spectrumOf({ multiplier: BigInt(MCG33.multiplier), increment: 0n, modulus: BigInt(MCG33.modulus) });
  // An analysis that an earlier release saved lacks two of the fields.
  const {
    multiplier,
    modulus,
    constants = `${multiplier} modulo ${modulus}`,
    latticeModulus = modulus,
    merit,
    scores,
  } = shown;
  const lattice =
    latticeModulus === modulus ? '' : `, which with no increment has the lattice of ${latticeModulus}`;
  const facts = `Multiplier ${constants}${lattice}: the merit, its lowest bar, is ${merit.toFixed(3)}. Good: above 0.7. Bad: below 0.3.`;
  if (spectral !== null) return spectralPlot('Spectral scores', facts, scores);
  return spectralPlot(
    'Spectral scores of mcg33',
    `An example, since the spectral test does not apply to the generator under test. ${facts}`,
    scores,
  );
}

/**
 * A self-contained page with the verdicts of `analysis` and plots of the next draws of `engine`, which does
 * not move.
 *
 * @param title the generator's name; it is shown as text
 */
export function htmlReport(engine: Engine, analysis: Analysis, title = 'Generator report'): string {
  checkEngine('engine', engine);
  checkObject('analysis', analysis);
  const { tests, verdict, draws } = analysis;
  const half = Math.ceil(tests.length / 2);
  const own = [...relationPlots(engine), pairsPlot(engine), triplesPlot(engine), lowBitsPlot(engine)];
  const general = flatSpotPlots();
  if (analysis.spectral === null) general.push(spectralFigure(analysis));
  else own.push(spectralFigure(analysis));
  return `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeText(title)}</title><style>${STYLE}</style>
<h1>${escapeText(title)}</h1>
<p class="summary ${escapeText(verdict)}">${escapeText(summarise(analysis))}</p>
${failures(tests)}<h2>Verdicts</h2>
<div class="grid tables">${table(tests.slice(0, half))}${table(tests.slice(half))}</div>
<p class="note">Each test takes ${Number(draws).toLocaleString('en')} draws. A p-value within 0.001 of 0 or 1 is suspect, and within 0.000001 fails.
Passing does not make a generator fit for secrets.</p>
<h2>This generator's draws, as u in [0, 1)</h2>
<div class="grid">${own.join('\n')}</div>
<h2>For comparison: other generators</h2>
<div class="grid">${general.join('\n')}</div>
</html>
`;
}
