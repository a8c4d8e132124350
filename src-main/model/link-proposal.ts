import { areTiles, type Sheet } from '../coverage/bond';
import { LONGEST_LINK_NAME } from './links';
import type { LayerSettings } from './scenario';

/** A map, with the name of its file but not the ending. */
export interface NamedSheet extends Sheet {
  name: string;
}

/** Words that say what a map measures, and not whose it is. */
const MEASURE =
  /^(rsrp|rsrq|rssi|si?nr|dbm?|level|quality|signal|power|coverage|map|loss|pathloss|simulated|corrected)$/i;
const HEIGHT = /(?<![\p{L}\d])(\d+([.,]\d+)?[ _]?(m|ft)(agl)?|(h|z|alt|agl|height)[ _=-]?\d+(m|ft)?)(?![\p{L}\d])/giu;
/** Maps that differ only by these are one network's masts, any of which will do. */
const MAST = /\b(site|tower|mast|cell|sector|tx|bs|enb|gnb) ?\w+|(?<!(sim|modem|link|radio|carrier) ?\d*)\d+/gi;
const UNNAMED = 'Main link';

function ownerOf(name: string): string {
  const words = name.replace(HEIGHT, ' ').split(/[^\p{L}\d]+/u);
  return words
    .filter((word) => word && !MEASURE.test(word))
    .join(' ')
    .slice(0, LONGEST_LINK_NAME)
    .trim();
}

function unitsAmong(sheets: readonly NamedSheet[]): number {
  return new Set(sheets.flatMap(({ unit }) => unit ?? [])).size;
}

/** Sheets with one owner in their names go together, and so do groups that are only tiles of each other. */
function groupsOf(sheets: readonly NamedSheet[]): NamedSheet[][] {
  const ownerKey = ({ name }: NamedSheet): string => ownerOf(name).toLowerCase();
  const groups: NamedSheet[][] = [];
  for (const key of new Set(sheets.map(ownerKey))) {
    const own = sheets.filter((sheet) => ownerKey(sheet) === key);
    const beside = groups.find((group) =>
      group.every((one) =>
        own.every((other) => areTiles({ ...one, unit: null, heightM: null }, { ...other, unit: null, heightM: null })),
      ),
    );
    if (beside) beside.push(...own);
    else groups.push(own);
  }
  return groups;
}

/** The likely link of each sheet, going by units and names. Null where they are one map, in tiles, heights or masts. */
export function proposeLinks(sheets: readonly NamedSheet[]): string[] | null {
  const groups = groupsOf(sheets);
  const units = unitsAmong(sheets);
  const networks = new Set(sheets.map(({ name }) => ownerOf(name).replace(MAST, '').trim().toLowerCase()));
  if (units < 2 && (groups.length < 2 || networks.size < 2)) return null;
  // A level and a quality that no name pairs up are taken to be needed together, which is the safe way to be wrong.
  const isOne = groups.length < 2 || (units > 1 && groups.every((group) => unitsAmong(group) < 2));
  const commonName = new Set(sheets.map(({ name }) => ownerOf(name))).size === 1 && ownerOf(sheets[0].name);
  return sheets.map((sheet) => {
    const [first] = groups.find((group) => group.includes(sheet)) as NamedSheet[];
    return (isOne ? commonName : ownerOf(first.name)) || UNNAMED;
  });
}

/** Gives each layer that has no link the one proposed for it, or the link that its fellows in that proposal already have. */
export function withLinksProposed(layers: readonly LayerSettings[], names: readonly string[]): LayerSettings[] {
  return layers.map((layer, index) => {
    if (layer.link) return layer;
    const known = layers.find(
      ({ link }, other) => link && (names[other] === names[index] || link.name === names[index]),
    );
    return { ...layer, link: { ...(known?.link ?? { name: names[index] }), proposed: true } };
  });
}
