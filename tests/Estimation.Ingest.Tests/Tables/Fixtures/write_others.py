"""Writes one small table with R's foreign, pandas, xlwt and openpyxl. Run in this folder."""
import subprocess
from datetime import datetime
from pathlib import Path

import openpyxl
import pandas as pd
import xlwt

rows = [["code", "year", "x"], ["NA", datetime(1980, 1, 1), 1.5], ["FR", datetime(1981, 1, 1), None]]

subprocess.run(["Rscript", "-e", """
    data <- data.frame(code = c("NA", "FR"), year = as.Date(c("1980-01-01", "1981-01-01")), x = c(1.5, NA))
    foreign::write.dta(data, "113.dta", version = 8)"""], check=True)
# foreign stores a date as Stata does, but leaves out its display format.
path = Path("113.dta")
path.write_bytes(path.read_bytes().replace(b"%9.0g", b"%td\0\0", 1))

pd.DataFrame(rows[1:], columns=rows[0]).to_stata(
    "times.dta", write_index=False, convert_dates={"year": "tc"}, time_stamp=datetime(2020, 1, 1))

old = xlwt.Workbook()
sheet = old.add_sheet("data")
for r, row in enumerate(rows):
    for c, value in enumerate(row):
        sheet.write(r, c, value, xlwt.easyxf(num_format_str="yyyy-mm-dd" if c == 1 else "General"))
old.save("old.xls")

new = openpyxl.Workbook()
for row in rows:
    new.active.append(row)
new.active["C3"] = "#DIV/0!"
new.save("error.xlsx")
