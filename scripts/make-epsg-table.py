#!/usr/bin/python3
"""Write src-main/geo/epsg.tsv from PROJ's database.

Usage: make-epsg-table.py OUTPUT.tsv        (needs pyproj)
Each definition carries the grid-free datum shift that best covers the CRS's area.
An empty accuracy means no such shift is published, so the position may be far off.
Derived from the EPSG Dataset, (c) IOGP, used under its terms of use.
"""
import functools, math, re, sys, warnings
from pyproj import CRS
from pyproj.database import query_crs_info
from pyproj.exceptions import ProjError
from pyproj.transformer import TransformerGroup

warnings.simplefilter('ignore')

# Left out: with these, proj4js 2.23 lands more than 20 m from PROJ 9.1 near the middle of the CRS's area.
DISAGREE = {
    2000, 2040, 2044, 2164, 2402, 2412, 2413, 2414, 2415, 2416, 2417, 2423, 2433, 2434, 2435, 2436, 2437, 2438,
    2737, 3148, 3200, 3330, 3332, 3370, 3396, 3397, 3398, 3399, 3797, 3987, 3988, 4087, 4120, 4127, 4132, 4142,
    4144, 4147, 4179, 4208, 4214, 4220, 4224, 4248, 4281, 4399, 4401, 4402, 4415, 4600, 4620, 4675, 4680, 4695,
    4718, 4745, 4746, 4805, 4806, 4807, 4810, 4811, 4815, 4816, 4821, 4901, 5132, 5169, 5170, 5171, 5172, 5666,
    5667, 5668, 5669, 7142, 8044, 8045, 20823, 20824, 21413, 21418, 21419, 21420, 21421, 21453, 21458, 21459, 21460,
    21461, 22032, 22033, 22092, 22234, 22235, 23036, 23037, 24879, 25395, 26194, 26701, 26702, 26731, 26739, 28191,
    28192, 29170, 32084, 32098}


def helmert(pipeline):
    """Seven position-vector parameters for a PROJ pipeline, or None if it needs more than that."""
    total = [0.0] * 7
    for step in pipeline.split('step'):
        p = dict(t.split('=', 1) for t in step.split() if '=' in t)
        if p.get('proj') in ('helmert', 'molobadekas'):
            v = [float(p.get(k, 0)) for k in ('x', 'y', 'z', 'rx', 'ry', 'rz', 's')]
            if p.get('convention') == 'coordinate_frame':
                v[3:6] = [-r for r in v[3:6]]
            px, py, pz = (float(p.get(k, 0)) for k in ('px', 'py', 'pz'))   # move the pivot to the earth's centre
            rx, ry, rz = (math.radians(r / 3600) for r in v[3:6])
            s = v[6] * 1e-6
            v[0] -= s * px - rz * py + ry * pz
            v[1] -= rz * px + s * py - rx * pz
            v[2] -= -ry * px + rx * py + s * pz
            sign = -1 if 'inv' in step.split() else 1
            total = [t + sign * x for t, x in zip(total, v)]
        elif p.get('proj') not in ('pipeline', 'noop', 'axisswap', 'unitconvert', 'push', 'pop', 'cart', 'longlat'):
            return None
    return total


@functools.lru_cache(None)
def shifts(geodetic_wkt):
    try:
        candidates = TransformerGroup(CRS(geodetic_wkt), 4326).transformers
    except ProjError:
        print('no datum shifts could be listed for', CRS(geodetic_wkt).name)
        return []
    found = [(t.area_of_use, t.accuracy, helmert(t.definition)) for t in candidates if t.accuracy >= 0 and t.area_of_use]
    return [f for f in found if f[2] is not None]


def covered(area, by):
    """The share of one bounding box that lies inside another."""
    east = lambda a: a.east + 360 * (a.east < a.west)
    width = sum(max(0, min(east(area), east(by) + k) - max(area.west, by.west + k)) for k in (-360, 0, 360))
    height = max(0, min(area.north, by.north) - max(area.south, by.south))
    return width * height / ((east(area) - area.west) * (area.north - area.south))


def esri_name(crs):
    try:
        return (crs.to_wkt('WKT1_ESRI') or '""').split('"')[1]
    except ProjError:
        return ''


table = [['code', 'name', 'ESRI name', 'accuracy in metres', 'PROJ definition']]
for info in query_crs_info('EPSG', ['PROJECTED_CRS', 'GEOGRAPHIC_2D_CRS'], allow_deprecated=True):
    crs = CRS.from_epsg(info.code)
    try:
        text = crs.to_proj4()
    except Exception:
        text = None
    if not text or int(info.code) > 32766 or int(info.code) in DISAGREE:
        continue
    text = text.replace('+datum=NAD27', '+ellps=clrk66')
    text = re.sub(r' \+(no_defs|type=crs|wktext|towgs84=\S+|nadgrids=(?!@null)\S+)', '', text)
    ranked = [(round(covered(info.area_of_use, a), 1), -acc, h) for a, acc, h in shifts(crs.geodetic_crs.to_wkt())
              if info.area_of_use and covered(info.area_of_use, a) > 0]
    accuracy = None
    if ranked:
        _, accuracy, h = max(ranked, key=lambda r: r[:2])
        accuracy = abs(accuracy)
        if any(h) and '+datum=' not in text:
            text += ' +towgs84=' + ','.join(f'{round(x, 5) + 0:.10g}' for x in (h if any(h[3:]) else h[:3]))
    names = [crs.name + ' (deprecated)', ''] if info.deprecated else [crs.name, esri_name(crs)]
    table.append([info.code, *names, '' if accuracy is None else f'{accuracy:g}', text])
with open(sys.argv[1], 'w', encoding='utf-8') as f:
    f.writelines('\t'.join(row) + '\n' for row in table)
print(len(table) - 1, 'codes')
