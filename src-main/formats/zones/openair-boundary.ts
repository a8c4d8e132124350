import { largest } from '../../base/numbers';
import { distanceBetween } from '../../geo/geodesic';
import { isSamePlace, type Position } from '../../geo/position';
import type { Shape } from '../../geo/shape';
import { fieldNumber } from '../text';
import { corridorRings } from './curves';
import { NAUTICAL_MILE_M } from './lengths';
import { bendByAngles, bendByEnds, roughOutline, safeOutline, type Step } from './openair-outline';
import { positionsIn } from './openair-position';
import { reachAround } from './reach';
import { corners, isRadius, polygon } from './shapes';
import { fieldsOf } from './text-lines';
import type { Rule } from './zone-reader';

/** Round what is known of an airspace that cannot be followed. It is more than the radius of most control zones. */
const AIRSPACE_REACH_M = 20_000;
/** Ends whose distances from the centre differ by more than both of these are not on one arc. */
const ARC_MISFIT_M = 500;
const ARC_MISFIT_SHARE = 0.2;

const BAD_POSITION = 'it has a position that cannot be read';
const BAD_CURVE = 'it has an arc or a circle whose numbers cannot be read';
const NO_CENTRE = 'it has an arc or a circle with no centre';

/** The boundary of one OpenAir airspace, drawn line by line. */
export class Boundary {
  private readonly steps: Step[] = [];
  private readonly circles: Extract<Shape, { kind: 'circle' }>[] = [];
  private readonly airway: Position[] = [];
  private readonly centres: Position[] = [];
  private isClockwise = true;
  private widthM = NaN;

  /** Whether a curve was drawn round the centre of an earlier airspace. */
  borrowsCentre = false;

  /** A centre holds until the next one is set, even across airspaces. */
  constructor(public centre: Position | undefined) {}

  /** Null when the line is followed, and otherwise the reason why not. */
  draw(code: string, text: string): string | null {
    if (code === 'V') return this.assign(text);
    if (code === 'DP' || code === 'DY') {
      const position = positionsIn(text, 1)?.[0];
      if (position) (code === 'DP' ? this.steps : this.airway).push(position);
      return position ? null : BAD_POSITION;
    }
    if (!this.centre) return NO_CENTRE;
    if (this.centres.length === 0) this.borrowsCentre = true;
    return code === 'DB' ? this.arcBetween(this.centre, text) : this.curve(this.centre, code, text);
  }

  /** The shapes that were drawn, or the reason why they are no area. */
  shapes(rule: Rule): Shape[] | string {
    const shapes: Shape[] = [...this.circles];
    if (this.steps.length > 0) {
      if (corners(roughOutline(this.steps)).length < 3) return 'its boundary has fewer than three corners';
      shapes.push(polygon([safeOutline(this.steps, rule)]));
    }
    if (this.airway.length > 0) {
      if (!isRadius(this.widthM)) return 'it is an airway with no stated width';
      if (this.airway.every((position) => isSamePlace(position, this.airway[0])))
        return 'it is an airway with no length';
      if (rule === 'keep-in') return 'it is an airway, whose ends are not defined';
      for (const ring of corridorRings(this.airway, this.widthM / 2, 'outside')) shapes.push(polygon([ring]));
    }
    if (rule === 'keep-in' && shapes.length > 1) return 'it has several boundaries, of which one may be a hole';
    return shapes.length > 0 ? shapes : 'it has no boundary';
  }

  /** What is missing may be as large as what is known, so that is added to the usual distance. */
  reach(): Shape | null {
    const known = [
      ...roughOutline(this.steps),
      ...this.airway,
      ...this.centres,
      ...this.circles.map(({ centre }) => centre),
    ];
    const spanM = largest(
      known.map((position) => distanceBetween(known[0], position)),
      0,
    );
    const radiusM = largest(
      this.circles.map((each) => each.radiusM),
      this.widthM || 0,
    );
    return reachAround(known, AIRSPACE_REACH_M + spanM + radiusM);
  }

  private assign(text: string): string | null {
    const [, name = '', value = ''] = /^([a-z]) ?= ?(.*)$/i.exec(text) ?? [];
    const variable = name.toUpperCase();
    if (variable === 'X') {
      this.centre = positionsIn(value, 1)?.[0];
      if (!this.centre) return BAD_POSITION;
      this.centres.push(this.centre);
    } else if (variable === 'D' && /^[+-]$/.test(value)) this.isClockwise = value === '+';
    else if (variable === 'W') this.widthM = fieldNumber(value) * NAUTICAL_MILE_M;
    else if (variable !== 'Z') return 'it sets a variable that cannot be read';
    return null;
  }

  private arcBetween(centre: Position, text: string): string | null {
    const ends = positionsIn(text, 2);
    if (!ends) return BAD_POSITION;
    const bend = bendByEnds(centre, ends[0], ends[1], this.isClockwise);
    this.steps.push(bend);
    const misfitM = bend.longRadiusM - bend.shortRadiusM;
    const fits = misfitM <= Math.max(ARC_MISFIT_M, ARC_MISFIT_SHARE * bend.longRadiusM);
    return fits && isRadius(bend.shortRadiusM) && isRadius(bend.longRadiusM)
      ? null
      : 'it has an arc whose ends do not fit its centre';
  }

  private curve(centre: Position, code: string, text: string): string | null {
    const fields = code === 'DC' ? [text.replace(/ ?NM$/i, '')] : fieldsOf(text, [3]);
    const [miles, from, to] = fields?.map(fieldNumber) ?? [];
    const radiusM = miles * NAUTICAL_MILE_M;
    if (!isRadius(radiusM)) return BAD_CURVE;
    if (code === 'DC') this.circles.push({ kind: 'circle', centre, radiusM });
    else if (Number.isFinite(from + to)) this.steps.push(bendByAngles(centre, radiusM, from, to, this.isClockwise));
    else return BAD_CURVE;
    return null;
  }
}
