"""The review pack: one list of sections, written as an HTML file or as a workbook."""

from mrwt_ui.report.contents import pack
from mrwt_ui.report.document import to_html
from mrwt_ui.report.workbook import to_workbook

WRITERS = {".html": to_html, ".xlsx": to_workbook}

__all__ = ["WRITERS", "pack", "to_html", "to_workbook"]
