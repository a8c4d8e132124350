import { between, clamp } from '../base/numbers';
import type { Task } from '../base/task';
import { IN_DOUBT, LASTING_M, type LossField, LOST } from './loss-field';
import type { Loss, Spot } from './readings';
import type { Expectation } from './signal-field';
import { VOXEL } from './voxels';

/** The size of a map, and of its cells on the ground. */
export interface Sheet {
  width: number;
  height: number;
  cellWidthM: number;
  cellHeightM: number;
}

/** A map's cells, row by row. NaN is unknown. */
export interface Surface {
  values: Float32Array;
  errors: Float32Array;
}

export interface SurfaceSource {
  heightM: number;
  /** Null where nothing is known. */
  expect(spot: Spot): Expectation | null;
  losses: readonly Loss[];
  lossField: LossField;
}

/** What a map holds where service was lost: below any threshold that a modem works at, in dBm and in dB alike. */
export const NO_SERVICE = -150;
/** The estimate is smooth, so it is worked out at nodes up to this far apart, and blended between them. */
const NODES = { mostCells: 4, mostM: 40 };
/** The air within half a loss's length of it is never called covered, nor this near to even the briefest. */
const AROUND_LOSS_M = 15;

function markLosses(states: Uint8Array, sheet: Sheet, { losses, heightM }: SurfaceSource): void {
  const { width, height, cellWidthM, cellHeightM } = sheet;
  for (const { x, y, z, lengthM } of losses) {
    if (Math.abs(z - heightM) > VOXEL.heightM) continue;
    const state = lengthM >= LASTING_M ? LOST : IN_DOUBT;
    const radiusM = clamp(lengthM / 2, AROUND_LOSS_M, LASTING_M / 2);
    const lastRow = Math.min(height - 1, Math.floor((y + radiusM) / cellHeightM));
    const lastColumn = Math.min(width - 1, Math.floor((x + radiusM) / cellWidthM));
    for (let row = Math.max(0, Math.floor((y - radiusM) / cellHeightM)); row <= lastRow; row++) {
      const dy = y - clamp(y, row * cellHeightM, (row + 1) * cellHeightM);
      for (let column = Math.max(0, Math.floor((x - radiusM) / cellWidthM)); column <= lastColumn; column++) {
        const dx = x - clamp(x, column * cellWidthM, (column + 1) * cellWidthM);
        const cell = row * width + column;
        if (dx * dx + dy * dy <= radiusM ** 2) states[cell] = Math.max(states[cell], state);
      }
    }
  }
}

/** The estimate for every cell, and apart from it each cell's state: served, in doubt or lost. */
export function paintSurface(sheet: Sheet, source: SurfaceSource, task: Task): Surface & { states: Uint8Array } {
  const { width, height, cellWidthM, cellHeightM } = sheet;
  const stride = clamp(Math.floor(NODES.mostM / Math.max(cellWidthM, cellHeightM)), 1, NODES.mostCells);
  const columns = Math.ceil(width / stride) + 1;
  const nodeRow = (row: number): Surface & { states: Uint8Array } => {
    task.checkpoint();
    const values = new Float32Array(columns).fill(NaN);
    const errors = values.slice();
    const states = new Uint8Array(columns);
    for (let column = 0; column < columns; column++) {
      const spot = { x: column * stride * cellWidthM, y: row * cellHeightM, z: source.heightM };
      const expected = source.expect(spot);
      states[column] = source.lossField.at(spot);
      if (!expected) continue;
      values[column] = expected.value;
      errors[column] = expected.errorDb;
    }
    return { values, errors, states };
  };
  const blend = (above: Float32Array, below: Float32Array, node: number, across: number, down: number): number =>
    between(between(above[node], above[node + 1], across), between(below[node], below[node + 1], across), down);

  const values = new Float32Array(width * height);
  const errors = new Float32Array(values.length);
  const states = new Uint8Array(values.length);
  let below = nodeRow(0);
  let above = below;
  for (let row = 0; row < height; row++) {
    if (row % stride === 0) {
      task.report({ stage: 'Building', fraction: row / height });
      above = below;
      below = nodeRow(row + stride);
    }
    const down = ((row % stride) + 0.5) / stride;
    for (let column = 0; column < width; column++) {
      const cell = row * width + column;
      const node = Math.floor(column / stride);
      const across = ((column % stride) + 0.5) / stride;
      values[cell] = blend(above.values, below.values, node, across, down);
      errors[cell] = blend(above.errors, below.errors, node, across, down);
      // A hole must not shrink between nodes, so a cell takes the worst of the four around it.
      states[cell] = Math.max(above.states[node], above.states[node + 1], below.states[node], below.states[node + 1]);
    }
  }
  markLosses(states, sheet, source);
  return { values, errors, states };
}
