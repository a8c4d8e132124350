export type CheckId =
  | 'outage'
  | 'share'
  | 'confidence'
  | 'zones'
  | 'obstacles'
  | 'terrain'
  | 'height'
  | 'timeout'
  | 'endurance'
  | 'waypoints'
  | 'legs'
  | 'unchecked';

/** One line of a verdict. */
export interface Check {
  id: CheckId;
  label: string;
  detail: string;
  status: 'kept' | 'broken' | 'unchecked';
}

export function check(id: CheckId, label: string, isKept: boolean, detail: string): Check {
  return { id, label, detail, status: isKept ? 'kept' : 'broken' };
}
