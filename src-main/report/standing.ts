import type { Scenario } from '../model/scenario';
import { sureness } from '../model/words';
import { likelyOutageSentence, mapErrorWords } from './chance-words';
import type { RouteReport } from './route-report';

/** A verdict as the window and the briefing lead with it. */
export interface Standing {
  /** `risky` keeps its limits on the maps as they are, and breaks them in most flights. */
  tone: 'good' | 'fragile' | 'risky' | 'broken';
  headline: string;
  /** Such as "94% sure, with a map error of 3 dB". Null when the error is not known. */
  chance: string | null;
  /** What to expect in the air, when the maps as they are say too little of that. */
  likelyOutage: string | null;
}

const EVEN_CHANCE = 0.5;

function toneOf({ withinLimits, chance, isFragile }: RouteReport): Standing['tone'] {
  if (!withinLimits) return 'broken';
  if (chance !== null && chance < EVEN_CHANCE) return 'risky';
  return isFragile ? 'fragile' : 'good';
}

export function standingOf(scenario: Scenario, route: RouteReport): Standing {
  const { headline, chance } = route;
  const tone = toneOf(route);
  return {
    tone,
    headline:
      tone === 'risky' ? `${headline.replace(/^[^:]*/, 'Likely to lose its link for too long')} as mapped` : headline,
    chance: chance === null ? null : `${sureness(chance)}, with ${mapErrorWords(scenario)}`,
    likelyOutage: tone === 'risky' || tone === 'fragile' ? likelyOutageSentence(route) : null,
  };
}
