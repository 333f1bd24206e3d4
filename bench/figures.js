// What a run measured: printed as it comes, and kept for `--json`, from which chart.js draws.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const figures = { tables: {}, comparisons: {} };

export function recordTable(title, headers, rows) {
  figures.tables[title] = [headers, ...rows].map((row) => row.map((cell) => `${cell}`));
}

/** A row of the chart: the seconds that Plait and each named peer took for the same work. */
export function recordComparison(work, plait, peers) {
  const rounded = (seconds) => Number(seconds.toPrecision(4));
  const measured = Object.entries(peers).filter(([, seconds]) => seconds !== undefined);
  figures.comparisons[work] = Object.fromEntries(
    [['Plait', plait], ...measured].map(([name, seconds]) => [name, rounded(seconds)]),
  );
}

/** Figures of earlier runs on the same machine stay in the file, unless they were measured again. */
export function saveFigures(path, machine) {
  const earlier = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined;
  const kept = earlier?.machine === machine ? earlier : {};
  const comparisons = { ...kept.comparisons, ...figures.comparisons };
  const tables = { ...kept.tables, ...figures.tables };
  writeFileSync(path, `${JSON.stringify({ machine, comparisons, tables }, undefined, 2)}\n`);
}
