"""Writes the .dta fixtures with pandas, as a check on our reader that shares no code with it. Run in this folder."""
from datetime import datetime
from pathlib import Path

import numpy as np
import pandas as pd


def mend_long_texts(content, version):
    """pandas 1.5 leaves long texts little-endian in a big-endian file. Lay them out as Stata's `help dta` says."""
    v_size, o_size = {117: 4, 118: 2, 119: 3}[version], 4 if version == 117 else 8
    for row, text in ((1, "first"), (3, "third")):
        def entry(order):
            return b"GSO" + (2).to_bytes(4, order) + row.to_bytes(o_size, order) + b"\x82" + (len(text) + 1).to_bytes(4, order)
        pointer = (2).to_bytes(v_size, "big") + row.to_bytes(8 - v_size, "big")
        head, tail = content.split(b"<data>")
        tail = tail.replace((2 + (row << 8 * v_size)).to_bytes(8, "big"), pointer).replace(entry("little"), entry("big"))
        content = head + b"<data>" + tail
    return content


data = pd.DataFrame({
    "name": ["Côte", "NA", ""],
    "note": ["first", "", "third"],
    "tiny": np.array([-127, 0, 100], dtype=np.int8),
    "year": np.array([-32767, 2000, 32740], dtype=np.int16),
    "big": np.array([-2147483647, 70000, 2147483620], dtype=np.int32),
    "single": np.array([0.25, np.nan, -1.5], dtype=np.float32),
    "value": [1e300, -0.1, np.nan],
    "day": pd.to_datetime(["1959-12-31", "2001-01-01", None]),
    "region": pd.Categorical(["Süd", None, "Nord"], categories=["Nord", "Süd"]),
})
for version in (114, 117, 118, 119):
    for order, name in (("<", "little"), (">", "big")):
        path = Path(f"{version}-{name}.dta")
        long_text = {"convert_strl": ["note"]} if version > 114 else {}
        data.to_stata(path, version=version, byteorder=order, write_index=False, convert_dates={"day": "td"},
                      time_stamp=datetime(2020, 1, 1), **long_text)
        if long_text and order == ">":
            path.write_bytes(mend_long_texts(path.read_bytes(), version))
