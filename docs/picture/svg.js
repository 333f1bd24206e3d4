// Draws the screen of a headless terminal as an SVG picture.

const CELL = { width: 8.4, height: 19 };
const MARGIN = 16;
const BACKGROUND = '#16181d';
const FOREGROUND = '#d7dae0';
const PALETTE = { 1: '#f07f85', 2: '#8fd18a', 3: '#e8c577', 6: '#62cfe0', 13: '#d99af0' };
/** The syntax colours, which are the same in every terminal. */
const FIXED = { 65: '#5f875f', 67: '#5f87af', 101: '#87875f', 244: '#808080' };
const FONTS = "ui-monospace, 'SF Mono', Menlo, Consolas, 'DejaVu Sans Mono', monospace";
/** Fonts leave gaps between these, so they are drawn as lines: from a point of the cell, by a distance, in cells. */
const RULES = {
  '─': { strokes: [[0, 0.5, 1, 0]] },
  '━': { strokes: [[0, 0.5, 1, 0]], width: 3 },
  '│': { strokes: [[0.5, 0, 0, 1]] },
  '┃': { strokes: [[0.5, 0, 0, 1]], width: 3 },
  '┬': {
    strokes: [
      [0, 0.5, 1, 0],
      [0.5, 0.5, 0, 0.5],
    ],
  },
};

const round = (number) => Number(number.toFixed(1));
const escapeXml = (text) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Neighbouring cells that look alike. Each word is placed on its own, so that any font keeps the columns. */
function runsOf(line) {
  const runs = [];
  for (let column = 0; column < line.length; column++) {
    const cell = line.getCell(column);
    const text = cell.getChars() || ' ';
    const color = cell.isFgDefault() ? FOREGROUND : (PALETTE[cell.getFgColor()] ?? FIXED[cell.getFgColor()]);
    const look = { color, bold: !!cell.isBold(), dim: !!cell.isDim(), inverse: !!cell.isInverse() };
    const kind = JSON.stringify([look, /[!-~]/.test(text) || text]);
    if (runs.at(-1)?.kind === kind) runs.at(-1).text += text;
    else runs.push({ ...look, kind, column, text });
  }
  return runs;
}

function drawRun({ text, column, color, bold, dim, inverse }, row) {
  const [x, y] = [MARGIN + column * CELL.width, MARGIN + row * CELL.height];
  const width = round(text.length * CELL.width);
  const rule = RULES[text[0]];
  if (rule) {
    const path = rule.strokes.map(
      ([left, top, across, down]) =>
        `M${round(x + left * CELL.width)} ${round(y + top * CELL.height)}l${across * width} ${down * CELL.height}`,
    );
    return `<path d="${path.join('')}" stroke="${color}" stroke-width="${rule.width ?? 1}"${dim ? ' opacity=".3"' : ''}/>`;
  }
  const box = inverse
    ? `<rect x="${round(x)}" y="${y + 1}" width="${width}" height="${CELL.height - 2}" fill="${color}"/>`
    : '';
  if (text.trim() === '') return box;
  const fill = inverse ? BACKGROUND : color;
  const style = `${fill === FOREGROUND ? '' : ` fill="${fill}"`}${bold ? ' font-weight="bold"' : ''}${dim ? ' opacity=".55"' : ''}`;
  return `${box}<text x="${round(x)}" y="${y + 14}" textLength="${width}"${style}>${escapeXml(text)}</text>`;
}

export function toSvg({ cols, rows, buffer: { active } }, title) {
  const [width, height] = [round(cols * CELL.width + 2 * MARGIN), rows * CELL.height + 2 * MARGIN];
  const drawn = Array.from({ length: rows }, (_, row) =>
    runsOf(active.getLine(active.baseY + row))
      .map((run) => drawRun(run, row))
      .join(''),
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">
<title>${escapeXml(title)}</title>
<rect width="100%" height="100%" rx="10" fill="${BACKGROUND}"/>
<g font-family="${FONTS}" font-size="14" fill="${FOREGROUND}">
${drawn.filter(Boolean).join('\n')}
</g>
</svg>
`;
}
