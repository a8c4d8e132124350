import { profileNotes } from '../../src-main/model/profile-change';
import type { Autopilot } from '../../src-main/model/vehicle';
import { type Airframe, AIRFRAME_NAMES, airframeOf } from '../../src-main/model/wing';
import { call } from '../bridge';
import { useApp } from './app';
import { useNotices } from './notices';
import { useProject } from './project';

/** The autopilot, and the airframe when that has wings. */
export function profileName(autopilot: Autopilot, airframe: Airframe): string {
  const { name } = useApp().facts.profiles[autopilot];
  return airframe === 'multicopter' ? name : `${name} (${AIRFRAME_NAMES[airframe]})`;
}

/** Changes the vehicle's profile, and says what followed it and what stayed as the operator typed it. */
export async function chooseProfile(
  autopilot: Autopilot,
  airframe: Airframe = airframeOf(useProject().scenario.vehicle),
): Promise<void> {
  const project = useProject();
  const before = project.scenario;
  project.edit(await call('changeProfile', { scenario: before, autopilot, airframe }));
  const notes = profileNotes(before, project.scenario, useApp().units);
  if (notes.length > 0) useNotices().tell('done', `The vehicle is now ${profileName(autopilot, airframe)}.`, notes);
}
