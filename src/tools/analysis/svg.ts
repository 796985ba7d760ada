/** Small SVG charts with labelled axes. */

/** Text that stays text inside HTML or SVG. */
export function escapeText(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** An axis from `min` to `max`, with a mark at each of `ticks`. */
export interface Axis {
  readonly label: string;
  readonly min: number;
  readonly max: number;
  readonly ticks: readonly number[];
  readonly format?: (tick: number) => string;
}

/** From a data point to its place in the picture. */
export type Place = (x: number, y: number) => [number, number];

const [SIDE, LEFT, TOP, RIGHT, BOTTOM] = [320, 62, 12, 22, 48];

/** A square chart; `draw` gives its marks. */
export function chart(title: string, x: Axis, y: Axis, draw: (place: Place) => string): string {
  const share = (axis: Axis, value: number): number => (value - axis.min) / (axis.max - axis.min);
  const place: Place = (px, py) => [
    Math.round(10 * (LEFT + SIDE * share(x, px))) / 10,
    Math.round(10 * (TOP + SIDE * (1 - share(y, py)))) / 10,
  ];
  const text = (content: string, attributes: string): string =>
    `<text ${attributes}>${escapeText(content)}</text>`;
  const xTicks = x.ticks.map((tick) => {
    const [at, base] = place(tick, y.min);
    return `<path class="axis" d="M${at} ${base}v5"/>${text((x.format ?? String)(tick), `x="${at}" y="${base + 19}" text-anchor="middle"`)}`;
  });
  const yTicks = y.ticks.map((tick) => {
    const [base, at] = place(x.min, tick);
    return `<path class="axis" d="M${base} ${at}h-5"/>${text((y.format ?? String)(tick), `x="${base - 8}" y="${at + 4}" text-anchor="end"`)}`;
  });
  return [
    `<svg role="img" aria-label="${escapeText(title)}" viewBox="0 0 ${LEFT + SIDE + RIGHT} ${TOP + SIDE + BOTTOM}">`,
    draw(place),
    `<path class="axis" d="M${LEFT} ${TOP}h${SIDE}v${SIDE}h${-SIDE}z"/>`,
    ...xTicks,
    ...yTicks,
    text(x.label, `x="${LEFT + SIDE / 2}" y="${TOP + SIDE + 40}" text-anchor="middle"`),
    text(y.label, `transform="translate(13 ${TOP + SIDE / 2}) rotate(-90)" text-anchor="middle"`),
    '</svg>',
  ].join('');
}

/** Round dots, as one path. */
export function dots(place: Place, points: readonly (readonly number[])[]): string {
  return `<path class="dots" d="${points.map(([x, y]) => `M${place(x, y).join(' ')}h0`).join('')}"/>`;
}

/** Filled rectangles, each given as left, bottom, right and top, as one path. */
export function boxes(place: Place, corners: readonly (readonly number[])[]): string {
  const outlines = corners.map(([left, bottom, right, top]) => {
    const [[x0, y0], [x1, y1]] = [place(left, bottom), place(right, top)];
    return `M${x0} ${y0}H${x1}V${y1}H${x0}z`;
  });
  return `<path class="boxes" d="${outlines.join('')}"/>`;
}
