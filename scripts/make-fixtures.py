#!/usr/bin/python3
"""Write test/fixtures/maps with GDAL, and beside them the values that GDAL and PROJ read at some positions.

Usage: make-fixtures.py        (from the project's root; needs python3-gdal and python3-pyproj)
"""
import json
import pathlib

import numpy as np
from osgeo import gdal, osr
from pyproj import Transformer

gdal.UseExceptions()
FOLDER = pathlib.Path('test/fixtures/maps')
WIDTH, HEIGHT = 21, 19
SIGNAL = -60.0 - (np.arange(WIDTH * HEIGHT).reshape(HEIGHT, WIDTH) * 37 % 59)
GAP = np.zeros_like(SIGNAL, bool)
GAP[:16, :16] = True
CELLS = [(0, 0), (3, 9), (20, 0), (17, 5), (2, 18), (20, 18)]
expected = {}


def write(name, *options, kind=gdal.GDT_Float32, values=SIGNAL, crs='EPSG:32633', at=(48.3, 15.2), cell=30, turn=0,
          south_up=False, nodata=None, scale=None, mask=False, point=False, bands=1, driver='GTiff', overviews=False):
    system = osr.SpatialReference()
    system.SetFromUserInput(crs)
    to_map = Transformer.from_crs(4326, crs, always_xy=True)
    x, y = (at[1], at[0]) if system.IsGeographic() else to_map.transform(at[1], at[0])
    cos, sin = cell * np.cos(np.radians(turn)), cell * np.sin(np.radians(turn))
    place = (x, cos, sin, y, sin, cos if south_up else -cos)
    memory = gdal.GetDriverByName('MEM').Create('', WIDTH, HEIGHT, bands, kind)
    memory.SetGeoTransform(place)
    memory.SetProjection(system.ExportToWkt())
    if point:
        memory.SetMetadataItem('AREA_OR_POINT', 'Point')
    for number in range(1, bands + 1):
        band = memory.GetRasterBand(number)
        band.WriteArray(values - (bands - number))
        if nodata is not None:
            band.SetNoDataValue(nodata)
        if scale:
            band.SetScale(scale[0])
            band.SetOffset(scale[1])
    if mask:
        memory.CreateMaskBand(gdal.GMF_PER_DATASET)
        band.GetMaskBand().WriteArray(255 * ~GAP)
    if overviews:
        memory.BuildOverviews('AVERAGE', [2])
    gdal.SetConfigOption('GDAL_TIFF_INTERNAL_MASK', 'NO' if mask == 'beside' else 'YES')
    gdal.GetDriverByName(driver).CreateCopy(str(FOLDER / name), memory, options=list(options))

    written = gdal.Open(str(FOLDER / name))
    band = written.GetRasterBand(bands)
    cells = band.ReadAsArray() * (band.GetScale() or 1) + (band.GetOffset() or 0)
    known = (band.GetMaskBand().ReadAsArray() > 0) & np.isfinite(cells)
    # Near a corner of each cell, so that half a cell of misplacement shows.
    spots = [to_map.transform(*gdal.ApplyGeoTransform(place, col + share, row + share), direction='INVERSE')
             for (col, row), share in zip(CELLS, [0.2, 0.8] * 3)]
    expected[name] = {'band': bands, 'probes': [[round(lat, 8), round((lon + 180) % 360 - 180, 8), float(cells[row, col]) if known[row, col] else None]
                                                for (col, row), (lon, lat) in zip(CELLS, spots)]}


TILES = ('TILED=YES', 'BLOCKXSIZE=16', 'BLOCKYSIZE=16')
for method in ('LZW', 'DEFLATE', 'ZSTD', 'PACKBITS', 'LERC', 'LERC_DEFLATE', 'LERC_ZSTD'):
    write(f'{method.lower()}.tif', f'COMPRESS={method}', 'BLOCKYSIZE=8', values=np.where(GAP, np.nan, SIGNAL))
write('predictor-2.tif', 'COMPRESS=LZW', 'PREDICTOR=2', 'ENDIANNESS=BIG', kind=gdal.GDT_Int16)
write('predictor-2-float64.tif', 'COMPRESS=DEFLATE', 'PREDICTOR=2', kind=gdal.GDT_Float64)
write('predictor-3.tif', 'COMPRESS=DEFLATE', 'PREDICTOR=3', *TILES)
write('big-endian-strips.tif', 'ENDIANNESS=BIG', 'BLOCKYSIZE=1')
write('bigtiff.tif', 'BIGTIFF=YES', kind=gdal.GDT_Int32)
write('half-float.tif', 'NBITS=16')
write('one-bit.tif', 'NBITS=1', kind=gdal.GDT_Byte, values=SIGNAL % 2)
write('bands-by-pixel.tif', 'INTERLEAVE=PIXEL', kind=gdal.GDT_Int16, bands=3)
write('bands-by-plane.tif', 'INTERLEAVE=BAND', kind=gdal.GDT_Int16, bands=2)
write('sparse.tif', 'SPARSE_OK=YES', *TILES, values=np.where(GAP, np.nan, SIGNAL), nodata=np.nan)
write('lowest-float.tif', values=np.where(GAP, -3.4028235e38, SIGNAL), nodata=-3.4028235e38)
write('scaled.tif', kind=gdal.GDT_Byte, values=np.where(GAP, 255, 2 * (SIGNAL + 140)), nodata=255, scale=(0.5, -140))
write('mask.tif', mask=True)
write('mask-beside.tif', mask='beside')
write('overviews.tif', 'COPY_SRC_OVERVIEWS=YES', *TILES, overviews=True)
write('with-aux.tif', 'PROFILE=BASELINE', kind=gdal.GDT_Int16, values=10 * SIGNAL, scale=(0.1, 0))
write('ascii.asc', driver='AAIGrid', values=np.where(GAP, -9999, SIGNAL), nodata=-9999, crs='EPSG:31467', at=(49, 9.1))
write('sixteen-bit.png', driver='PNG', kind=gdal.GDT_UInt16, values=-300 * SIGNAL)
SMALL = {'kind': gdal.GDT_Int16}
write('rotated.tif', turn=25, **SMALL)
write('south-up.tif', south_up=True, **SMALL)
write('pixel-is-point.tif', point=True, **SMALL)
write('antimeridian.tif', crs='EPSG:4326', at=(-17, 179.99), cell=0.001, **SMALL)
for code, at in {27700: (52, -1.5), 2056: (46.9, 7.6), 28992: (52.1, 5.2), 2283: (38.8, -77.4), 2193: (-41, 175), 3413: (78, 15)}.items():
    write(f'epsg-{code}.tif', crs=f'EPSG:{code}', at=at, cell=100, **SMALL)
write('user-defined-feet.tif', crs='+proj=tmerc +lat_0=40 +lon_0=-100 +k=0.9999 +x_0=150000 +datum=WGS84 +units=us-ft', at=(40.5, -99.6), cell=100, **SMALL)
write('esri-citation.tif', 'GEOTIFF_KEYS_FLAVOR=ESRI_PE', crs='ESRI:102003', at=(39, -100), **SMALL)
(FOLDER / 'expected.json').write_text('{\n' + ',\n'.join(f'"{name}": {json.dumps(entry)}' for name, entry in expected.items()) + '\n}\n')
