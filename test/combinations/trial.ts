// Puts one case to the product and to the oracle, and then what follows from it: its files, and its edges.
import type { Case } from './case';
import { diceOf, drawCase, withJob, withLinks } from './draw';
import { EDGES } from './edges';
import { lostLinkBroken, withLostLink } from './lost-link';
import { type Figures, measure, rulesBroken } from './oracle';
import { ask, checkFile, flightOf, type Folder } from './product';

export interface Trial {
  /** Enough to find the case again. */
  name: string;
  step: 'drawn' | 'exported' | 'edge' | 'lost link';
  drawn: Case;
  command: string;
  isGreen: boolean;
  /** The product's headline, or its refusal. */
  said: string;
  errorCode: string | null;
  /** The oracle's. Null when there is no route. */
  figures: Figures | null;
  broken: string[];
  /** Between the cruise that was reported and the one that the oracle was given. */
  apartS: number;
  /** For an exported file: its ending, and whether it was checked as the aircraft that it was planned for. */
  format?: string;
  isSameAircraft?: boolean;
}

function trialOf(name: string, step: Trial['step'], drawn: Case, { command, exitCode, route, error }): Trial {
  const flight = route && flightOf(drawn, route);
  const figures = flight ? measure(drawn, flight) : null;
  return {
    name,
    step,
    drawn,
    command,
    isGreen: exitCode === 0 || !!route?.withinLimits,
    said: route?.headline ?? error.message,
    errorCode: error?.code ?? null,
    figures,
    broken: figures ? [...rulesBroken(drawn, figures), ...(drawn.lostLink ? lostLinkBroken(drawn, flight) : [])] : [],
    apartS: flight ? Math.abs(flight.cruiseS - route.durationS) : 0,
  };
}

export async function tryCase(seed: number, index: number, folder: Folder): Promise<Trial[]> {
  // Each case has dice of its own, so that it can be run alone.
  const dice = diceOf(1_000_003 * seed + 7919 * index);
  const plain = drawCase(dice, index);
  const linked = index % 3 === 1 ? withLinks(diceOf(seed + 31 * index), plain) : plain;
  const drawn = index % 7 < 5 ? withJob(diceOf(seed + 104_729 * index), linked, index) : linked;
  const name = `seed ${seed}, case ${index}`;
  const within =
    (part: string): Folder =>
    (file, content) =>
      folder(`${index}/${part}/${file}`, content);
  const answer = await ask(drawn, within('drawn'));
  const first = trialOf(name, 'drawn', drawn, answer);
  if (!first.isGreen) return [first];

  const trials = [first];
  // The file of a flight in the air is checked as a flight from home, which is another flight.
  for (const format of drawn.inAir ? [] : drawn.formats) {
    // The options may refuse a floor or a ceiling for one map.
    const held = drawn.maps.length > 1 ? drawn : { ...drawn, floorM: null, ceilingM: null };
    const checked = await checkFile(held, within('drawn')(`route${format}`), within(`as${format}`));
    const isSameAircraft = !!drawn.vehicle || !checked.route || checked.route.vehicle === answer.route.vehicle;
    trials.push({ ...trialOf(`${name}, as ${format}`, 'exported', held, checked), format, isSameAircraft });
  }
  const lost = withLostLink(diceOf(seed + 15_485_863 * index), drawn, index);
  trials.push(trialOf(`${name}, on a lost link`, 'lost link', lost, await ask(lost, within('lost'))));
  // A planned route would only move out of the way of a tighter limit.
  for (const [edge, changeFor] of drawn.mission || drawn.edited ? Object.entries(EDGES) : []) {
    const change = changeFor(drawn, first.figures, dice.chance(0.7) ? dice.between(-2, -0.5) : dice.between(0.5, 6));
    if (!change) continue;
    const tight = { ...drawn, ...change, formats: [] };
    trials.push(
      trialOf(`${name}, at the edge: ${edge}`, 'edge', tight, await ask(tight, within(edge.replaceAll(' ', '-')))),
    );
  }
  return trials;
}
