#!/usr/bin/python3
"""Write src-main/geo/vertical-systems.json from PROJ's database.

Usage: make-vertical-table.py OUTPUT.json        (needs pyproj)
Derived from the EPSG Dataset, (c) IOGP, used under its terms of use.
"""
import json, sys
from pyproj import CRS
from pyproj.database import query_crs_info


def systems(kind):
    found = query_crs_info('EPSG', kind, allow_deprecated=True)
    return sorted((int(each.code), CRS.from_epsg(each.code)) for each in found)


upward = [(code, crs.axis_info[0]) for code, crs in systems('VERTICAL_CRS') if crs.axis_info[0].direction == 'up']
table = {
    'metres': [code for code, axis in upward if axis.unit_name == 'metre'],
    'feet': [code for code, axis in upward if 'foot' in axis.unit_name],
    'ellipsoid': [code for code, _ in systems('GEOGRAPHIC_3D_CRS')],
}
json.dump(table, open(sys.argv[1], 'w'))
