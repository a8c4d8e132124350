import { profileNotes } from '../../src-main/model/profile-change';
import type { Autopilot } from '../../src-main/model/vehicle';
import { call } from '../bridge';
import { useApp } from './app';
import { useNotices } from './notices';
import { useProject } from './project';

/** Changes the vehicle's profile, and says what followed it and what stayed as the operator typed it. */
export async function chooseProfile(autopilot: Autopilot): Promise<void> {
  const project = useProject();
  const before = project.scenario;
  project.edit(await call('changeProfile', { scenario: before, autopilot }));
  const notes = profileNotes(before, project.scenario, useApp().units);
  if (notes.length > 0)
    useNotices().tell('done', `The vehicle is now ${useApp().facts.profiles[autopilot].name}.`, notes);
}
