"""The workbook as linked HTML pages that read offline and print well."""
