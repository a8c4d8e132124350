import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { openZones } from '../../src-main/service/identify';
import { linkway, scratchFolder } from '../support/files';
import { rgbaPng } from '../support/pictures';
import { strip } from '../support/strips';

const file = scratchFolder();

it.each([
  ['a.tif', rgbaPng(1, [0]), /It is a PNG picture\. Rename it to end in \.png/],
  ['a.png', strip([1]), /It is a TIFF\. Rename it to end in \.tif/],
  ['a.pdf', '%PDF-1.7', /It is a PDF document\. Ask its maker/],
  ['a.geojson', '<!DOCTYPE html><html>Sign in</html>', /It is a web page.*Download/],
  ['a.zip', '\ufeff<html>404</html>', /It is a web page/],
  ['a.json', '<?xml version="1.0"?>\n<kml xmlns="x"></kml>', /It is a KML document\. Rename/],
  ['a.hgt.gz', gzipSync('heights'), /It is a gzip archive\. Unpack/],
  ['a.xlsx', zipSync({ '[Content_Types].xml': new Uint8Array(1) }), /Office document\. Save the sheet as CSV/],
  ['a.laz', 'LASF....', /lidar point cloud/],
  ['a.kmz', '', /It is empty/],
  ['a.ecw', 'e\x02', /ECW picture/],
  ['a.bil', '\x01\x02\x03\x04', /needs its \.hdr/],
  ['renamed.hgt', '\x01\x02', /placed by its name/],
  ['a.what', 'plain words', /no kind of map that Linkway knows\. Export/],
])('the refusal of %s names what it is', async (name, content, words) => {
  expect((await linkway(['inspect', file(name, content)])).error.message).toMatch(words);
});

it('so does the refusal of zones', async () => {
  await expect(openZones(file('zones.json', zipSync({ 'a.shp': new Uint8Array(1) })))).rejects.toThrow(/ZIP archive/);
});
