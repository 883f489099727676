"""Workbooks for the readers to read."""

import io

from openpyxl import Workbook


def workbook(hidden=(), **sheets):
    """The bytes of a workbook with these sheets of rows, which opens at the last."""
    book, content = Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title in hidden else "visible"
        for row in rows:
            sheet.append(row)
    book.active = len(sheets) - 1
    book.save(content)
    return content.getvalue()
