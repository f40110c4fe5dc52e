"""Writes the workbooks of this folder. Needs openpyxl, and LibreOffice with its Python bridge."""
import datetime as dt
import subprocess
import tempfile
import time
from pathlib import Path

import uno
from com.sun.star.beans import NamedValue, PropertyValue
from com.sun.star.connection import NoConnectException
from openpyxl import Workbook

HERE = Path(__file__).parent.resolve()
MASS = [3.2, 4.125, 2.7, 9.8, 5.5, 3.9, 4.4, 12.6, 2.2, 6.1, 3.3, 4.8]
LEAVES = [14, 22, 9, 31, "NA", 12, 27, 45, 0, 19, 16, 23]

book = Workbook()
notes = book.active
notes.title = "Read me"
notes.append(["Made-up data"])

sheet = book.create_sheet("Plants & pots")
sheet["B1"] = "Greenhouse trial"
for column, name in enumerate(["bed", "sown", "watered", "mass\n(g)", "leaves", "per leaf", "alive"], 2):
    sheet.cell(3, column, name)
for index, (mass, leaves) in enumerate(zip(MASS, LEAVES)):
    row = index + 4
    cells = [{0: "north", 6: 'south "B" 🌱'}.get(index), dt.date(2024, 2, 20) + dt.timedelta(index), dt.time(6 + index, 30)]
    for column, cell in enumerate([*cells, mass, leaves, f"=E{row}/F{row}", index % 2 == 0], 2):
        sheet.cell(row, column, cell)
sheet.merge_cells("B4:B9")
sheet.merge_cells("B10:B15")
sheet.row_dimensions[6].hidden = True
sheet["B16"], sheet["E16"], sheet["F16"] = "Total", sum(MASS), 218

typed = book.create_sheet("Typed")
typed.append(["true", "as text"])
for index in range(6):
    typed.append([1.125 + index, f"{index},5"])

lookup = book.create_sheet("Lookup")
lookup.sheet_state = "hidden"
for index in range(60):
    lookup.append([index, index * index])
book.create_sheet("Empty")
book.save(HERE / "openpyxl.xlsx")


def properties(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


with tempfile.TemporaryDirectory() as profile:
    pipe = "pipe,name=workbooks;urp;"
    office = subprocess.Popen(["soffice", "--headless", f"-env:UserInstallation=file://{profile}", f"--accept={pipe}"])
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    while True:
        try:
            context = resolver.resolve(f"uno:{pipe}StarOffice.ComponentContext")
            break
        except NoConnectException:
            time.sleep(1)
    desktop = context.ServiceManager.createInstance("com.sun.star.frame.Desktop")
    document = desktop.loadComponentFromURL((HERE / "openpyxl.xlsx").as_uri(), "_blank", 0, properties(Hidden=True))
    document.calculateAll()
    document.storeToURL((HERE / "libreoffice.xlsx").as_uri(), properties(FilterName="Calc MS Excel 2007 XML"))
    for name in ["Plants & pots", "Typed", "Lookup", "Empty"]:
        document.Sheets.removeByName(name)
    secret = uno.Any("[]com.sun.star.beans.NamedValue", (NamedValue("CryptoType", "Standard"), NamedValue("OOXPassword", "x")))
    locked = properties(FilterName="Calc MS Excel 2007 XML", EncryptionData=secret)
    document.storeToURL((HERE / "password.xlsx").as_uri(), locked)
    document.storeToURL((HERE / "old.xls").as_uri(), properties(FilterName="MS Excel 97"))
    document.close(True)
    desktop.terminate()
    office.wait()
