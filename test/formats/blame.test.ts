import { expect, it } from 'vitest';
import { blame } from '../../src-main/formats/blame';
import { damaged, decoding } from '../../src-main/formats/damage';

it('reports a fault of ours as one, and not as damage to the file', () => {
  expect(blame('maps/a.tif', new TypeError('x is undefined')).code).toBe('internal');
});

it('names the file in a refusal, and keeps its code', () => {
  expect(blame('maps/a.tif', damaged('a block is short'))).toMatchObject({
    code: 'damaged',
    message: 'a.tif: It is damaged (a block is short). Get a fresh copy.',
  });
});

it("takes what a library's decoder throws as damage", () => {
  expect(() => decoding(() => JSON.parse('{'))).toThrow(expect.objectContaining({ code: 'damaged' }));
});
