// Draws the comparisons that `npm run bench -- --json` saved: node bench/chart.js FIGURES.json CHART.svg
import { readFileSync, writeFileSync } from 'node:fs';
import { duration, figure } from './harness.js';

const [WIDTH, MARGIN, BARS_START, LONGEST_BAR] = [760, 20, 190, 360];
const [BAR_HEIGHT, BAR_PITCH, GROUP_GAP] = [13, 18, 14];
const COLORS = { plait: '#0969da', peer: '#afb8c1', text: '#1f2328', note: '#59636e' };

const escaped = (text) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
const text = (x, y, content, attributes = '') => `<text x="${x}" y="${y}"${attributes}>${escaped(content)}</text>`;

/** The bars of one piece of work, quickest first, on a scale of their own. */
function drawGroup(work, times, top) {
  const longest = Math.max(...Object.values(times));
  const bars = Object.entries(times)
    .sort(([, a], [, b]) => a - b)
    .flatMap(([name, seconds], row) => {
      const y = top + BAR_PITCH * (row + 1);
      const width = Math.max(1, Math.round((LONGEST_BAR * seconds) / longest));
      const isPlait = name === 'Plait';
      const ratio = isPlait ? '' : `, ${figure(Number((seconds / times.Plait).toPrecision(2)))} times Plait's`;
      return [
        text(BARS_START - 8, y, name, ' text-anchor="end"'),
        `<rect x="${BARS_START}" y="${y - 11}" width="${width}" height="${BAR_HEIGHT}" fill="${isPlait ? COLORS.plait : COLORS.peer}"/>`,
        text(BARS_START + width + 6, y, duration(seconds) + ratio, ` fill="${COLORS.note}"`),
      ];
    });
  return [text(MARGIN, top, work, ' font-weight="bold"'), ...bars];
}

function drawChart({ machine, comparisons }) {
  const parts = [
    text(MARGIN, 30, 'Time for the same work. Shorter is better; each group has its own scale.', ' font-size="15"'),
  ];
  let top = 62;
  for (const [work, times] of Object.entries(comparisons)) {
    parts.push(...drawGroup(work, times, top));
    top += BAR_PITCH * (Object.keys(times).length + 1) + GROUP_GAP;
  }
  parts.push(text(MARGIN, top, machine, ` fill="${COLORS.note}" font-size="11"`));
  const size = `width="${WIDTH}" height="${top + MARGIN}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12" fill="${COLORS.text}">`,
    '<title>The speed of Plait beside its peers</title>',
    `<rect ${size} fill="#fff"/>`,
    ...parts,
    '</svg>\n',
  ].join('\n');
}

const [figuresPath, chartPath] = process.argv.slice(2);
if (chartPath) writeFileSync(chartPath, drawChart(JSON.parse(readFileSync(figuresPath, 'utf8'))));
else {
  console.error('Name the figures and the chart: node bench/chart.js FIGURES.json CHART.svg');
  process.exitCode = 2;
}
