export type CheckId =
  | 'outage'
  | 'share'
  | 'confidence'
  | 'corridor'
  | 'zones'
  | 'obstacles'
  | 'terrain'
  | 'height'
  | 'timeout'
  | 'endurance'
  | 'waypoints'
  | 'legs'
  | 'airspeed'
  | 'approach'
  | 'failsafe'
  | 'site'
  | 'retrace'
  | 'unchecked';

/** One line of a verdict. */
export interface Check {
  id: CheckId;
  label: string;
  detail: string;
  status: 'kept' | 'broken' | 'unchecked';
  /** Set on what was not checked because the operator gave no data for it. It does not change the verdict. */
  isLeftToOperator?: true;
}

/** The lines that keep a flight from being within limits. */
export function faultsIn(checklist: readonly Check[]): Check[] {
  return checklist.filter(({ status, isLeftToOperator }) => status !== 'kept' && !isLeftToOperator);
}

export function check(id: CheckId, label: string, isKept: boolean, detail: string): Check {
  return { id, label, detail, status: isKept ? 'kept' : 'broken' };
}
