/** A square of a statistical grid, by its south-west corner in metres. */
export interface GridCell {
  /** The EPSG code of its coordinate system. */
  crs: number;
  sizeM: number;
  x: number;
  y: number;
}

/**
 * `CRS3035RES100mN2700000E4600000`, perhaps after a country's letters, or the shorter `100mN27000E46000`. The European
 * Environment Agency puts the easting first.
 */
const ID = /^(?:[a-z]{2}[_-])?(?:crs(\d{4,5})_?res)?(\d+(?:\.\d+)?)(k?m)[_ ]?([ne])(\d+)[_ ]?(?!\4)[ne](\d+)$/i;
const EUROPEAN_GRID = 3035;
/** The grid's extent in Regulation (EU) 2018/1799. Each range spans under a power of ten, so one scale at most fits. */
const EUROPE = { leastM: 900_000, eastM: 7_400_000, northM: 5_500_000 };

export const isCellId = (text: string): boolean => ID.test(text);

/** A short id drops as many zeros as its size has, but some publishers drop fewer. */
function scalesFor(sizeM: number): number[] {
  const scales = [1];
  while (sizeM % (10 * scales[0]) === 0) scales.unshift(10 * scales[0]);
  return scales;
}

/** Null unless the text names a cell that its grid has. */
export function cellOf(text: string): GridCell | null {
  const [, system, size, unit, firstAxis, first, second] = ID.exec(text) ?? [];
  const sizeM = Number(size) * (unit?.length === 2 ? 1000 : 1);
  if (!(sizeM > 0 && Number.isFinite(sizeM))) return null;
  const [north, east] = (/n/i.test(firstAxis) ? [first, second] : [second, first]).map(Number);
  const crs = system ? Number(system) : EUROPEAN_GRID;
  const isInEurope = ({ x, y }: GridCell): boolean =>
    Math.min(x, y) + sizeM > EUROPE.leastM && x <= EUROPE.eastM && y <= EUROPE.northM;
  const cells = scalesFor(sizeM).map((scale) => ({ crs, sizeM, x: east * scale, y: north * scale }));
  const cell = crs === EUROPEAN_GRID ? cells.find(isInEurope) : cells.at(-1);
  return cell && cell.x % sizeM === 0 && cell.y % sizeM === 0 ? cell : null;
}
